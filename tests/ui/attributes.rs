kasami::cfg! {
    #[octets]
    #[octets]
    #[format = "pest"]
    #[omit(types)]
    #[limits(nesting = 5000)]
    #[cfg(test)]
    grammar g {
        #[tokn]
        #[start = "S"]
        #[allow(unreachible)]
        S -> #[token] "a"
           | #[weight(1.5)] "b"
           | #[left] S "c"
           | #[left(1)] #[right(1)] S "d"
           | (#[left(1)] "e" | "f");
        #![allow(cycle)]
    }
}

fn main() {}
