kasami::cfg! {
    grammar g {
        Entry -> Nmae "=" value:Valeu;
        Name -> "n";
        Value -> "v" => Plain | "[" Nmae "]" => Quoted;
    }
}

fn show(value: g::ast::Value<'_>) -> Option<g::ast::Name<'_>> {
    match value.kind() {
        g::ast::ValueKind::Plain => None,
        g::ast::ValueKind::Quoted(name) => Some(name),
    }
}

fn main() {
    let tree = g::parse("n=v").unwrap();
    println!("{} {:?}", tree.root().name().text(), show(tree.root().value()));
}
