kasami::cfg! {
    grammar g {
        S -> "s";
        Old -> Helper "o" | Old Old;
        Helper -> "h";
        Lonely -> "l";
        Ping -> "i" Pong?;
        Pong -> "o" Ping?;
    }
}

fn main() {}
