//! A formatter that keeps comments, and goes on past mistakes without losing any text.
//!
//! ```sh
//! cargo run --example formatter                      # a built-in text with two mistakes
//! cargo run --example formatter -- 'a{b=[1,2];}'
//! ```

use std::process::ExitCode;

use kasami::tree::{Token, TokenKind};

kasami::cfg! {
    grammar settings {
        File  -> Entry*;
        Entry -> Name "=" Value ";" | Name "{" Entry* "}";
        Value -> Name | Number | "[" Value ** "," "]";

        #[token] Name   -> ['a'..='z' | '_']+;
        #[token] Number -> ['0'..='9']+;
        #[skip] Comment -> "#" [^ '\n']*;
        #[skip] Space   -> [' ' | '\t' | '\r' | '\n']+;
    }
}

use settings::{Nonterminal, Terminal};

const UNTIDY: &str = "# The server.
server{ports=[80 443];   # Both.
  # Seconds.
 timeout = 30 ? ;}
";

#[derive(Default)]
struct Page {
    text: String,
    depth: usize,
    /// Whether the next word begins a line.
    is_line_over: bool,
}

impl Page {
    fn write(&mut self, word: &str, has_space: bool) {
        if self.is_line_over {
            self.text += &format!("\n{}", "    ".repeat(self.depth));
        } else if has_space && !self.text.is_empty() && !self.text.ends_with('[') {
            self.text += " ";
        }
        self.text += word;
        self.is_line_over = false;
    }

    /// Comments stay, and so does what a repair deleted. `on_own_lines` is for those before a token.
    fn keep<'t>(
        &mut self,
        pieces: impl Iterator<Item = Token<'t, Nonterminal>>,
        on_own_lines: bool,
    ) {
        for piece in pieces {
            let is_comment = piece.name() == Some("Comment");
            if is_comment || piece.kind() == TokenKind::Deleted {
                self.is_line_over |= is_comment && on_own_lines && !self.text.is_empty();
                self.write(piece.text().trim_end(), true);
                self.is_line_over = is_comment;
            }
        }
    }
}

/// The tidy text, and the errors of the given one.
fn format(source: &str) -> Result<(String, Vec<kasami::Error>), kasami::Error> {
    let (tree, errors) = settings::recover(source)?.into_parts();
    let mut page = Page::default();
    if tree.tokens().all(|it| it.kind() != TokenKind::Leaf) {
        page.keep(tree.tokens(), true);
    }
    for leaf in tree.node().descendants().filter(|it| it.is_leaf()) {
        let is = |terminals: &[Terminal]| leaf.terminal().is_some_and(|it| terminals.contains(&it));
        page.keep(leaf.leading(), true);
        page.depth -= usize::from(is(&[Terminal::RBrace]));
        // What is missing still shapes the layout, but nothing is made up.
        if !leaf.is_missing() {
            page.write(
                leaf.text(),
                !is(&[Terminal::Semicolon, Terminal::Comma, Terminal::RBracket]),
            );
        }
        page.keep(leaf.trailing(), false);
        page.depth += usize::from(is(&[Terminal::LBrace]));
        page.is_line_over |= is(&[Terminal::Semicolon, Terminal::LBrace, Terminal::RBrace]);
    }
    Ok((page.text + "\n", errors))
}

fn main() -> Result<ExitCode, kasami::Error> {
    let (text, errors) = format(std::env::args().nth(1).as_deref().unwrap_or(UNTIDY))?;
    print!("{text}");
    errors.iter().for_each(|error| eprintln!("{error}"));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn keeps_comments_and_mistakes() {
    let (text, errors) = format(UNTIDY).unwrap();
    let tidy = "# The server.\nserver {\n    ports = [80 443]; # Both.\n    # Seconds.\n    timeout = 30 ?;\n}\n";
    assert_eq!((&*text, errors.len()), (tidy, 2));
    assert_eq!(format(tidy).unwrap().0, tidy);
}

#[test]
fn loses_nothing_of_any_part() {
    let marks = |text: &str| text.split_whitespace().collect::<String>();
    for end in 0..UNTIDY.len() {
        for part in [&UNTIDY[..end], &UNTIDY[end..]] {
            assert_eq!(marks(&format(part).unwrap().0), marks(part));
        }
    }
}
