kasami::cfg! {
    grammar g {
        Expr -> Number => Number
              | Expr "+" / Expr => Add;
        Number -> ['0'-'9']+;
    }
}

fn main() {
    match g::parse("1").unwrap().root().kind() {
        g::ast::ExprKind::Number(number) => println!("{}", number.text()),
        g::ast::ExprKind::Add(left, right) => println!("{left} {right}"),
    }
}
