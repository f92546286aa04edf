//! Where a syntax error in lexed text lies. What was never closed is shown where it opens.

use alloc::{boxed::Box, format, string::String};

use super::layout::Misfit;
use super::lexing::{Fault, Push};
use super::{Lexer, Lexing, Sequel, Token, Window, layout};
use crate::error::{Found, Place, quoted};
use crate::tables::{Outcome, Pattern};

impl Lexing {
    /// Keeps what an error would say of the pushes in a window that begins at `place`.
    pub fn keep_pushes(&mut self, window: Window<'_>, mut place: Place) {
        let known = self.pushes.iter().rposition(|it| it.kept.is_some()).map_or(0, |it| it + 1);
        for Push { span, kept, .. } in &mut self.pushes[known..] {
            place = place.after(window.at(place.offset..span.start));
            *kept = Some(Box::new((place, window.at(span.clone()).into())));
        }
    }

    /// The place and the cause, when a token or else the end cannot be read. The window begins at
    /// `place`. Lexing must not have gone past any text that is no token.
    pub fn blame(
        &self,
        (lexer, names): (&Lexer, &[String]),
        (window, place): (Window<'_>, Place),
        token: Option<Token>,
    ) -> (Place, Found) {
        let place_of = |offset: usize| place.after(window.at(window.base..offset));
        let is_at_end = |it: &Token| it.span.start == window.end() && window.sequel == Sequel::End;
        let token = token.filter(|it| it.terminal.is_none() || !is_at_end(it));
        let start = token.as_ref().map_or(window.end(), |it| it.span.start);
        if let Some((span, pattern)) = self.suspect.clone().filter(|it| it.0.start <= start) {
            let found = lexer.describe(Fault::Unclosed(pattern), window.at(span.clone()), names);
            return (place_of(span.start), found);
        }
        let fault = self.fault.filter(|_| token.as_ref().is_some_and(|it| it.terminal.is_none()));
        let text = token.as_ref().map_or(&[][..], |it| window.at(it.span.clone()));
        let is_cut_off = token.as_ref().is_none_or(|it| {
            it.terminal.is_none() && fault.is_none() && self.mode != 0 && layout::ends_line(text[0])
        });
        if let Some(push) = self.innermost_mode().filter(|_| is_cut_off) {
            let (place, text) = match &push.kept {
                Some(kept) => (kept.0, &kept.1[..]),
                None => (place_of(push.span.start), window.at(push.span.clone())),
            };
            return (place, unclosed(&quoted(text), text));
        }
        let found = match (fault, token) {
            (_, None) => Found::END,
            (None, Some(Token { terminal, .. })) => {
                Found::token(terminal.map(|it| &*names[it as usize]), Some(text))
            }
            (Some(fault), _) => lexer.describe(fault, text, names),
        };
        (place_of(start), found)
    }

    /// The latest push of another mode than the default.
    fn innermost_mode(&self) -> Option<&Push> {
        let mut mode = self.mode;
        self.pushes.iter().rev().find(|it| core::mem::replace(&mut mode, it.outer) != 0)
    }
}

impl Lexer {
    /// What is wrong with some text that is no token.
    pub fn describe(&self, fault: Fault, text: &[u8], names: &[String]) -> Found {
        let fault = match fault {
            Fault::Unclosed(pattern) => {
                return match &self.patterns[pattern as usize] {
                    &Pattern { outcome: Outcome::Token(it), .. } => {
                        unclosed(&names[it as usize], text)
                    }
                    other => unclosed(&other.name, text),
                };
            }
            Fault::Reserved => {
                return Found::described(format!("{}, which is reserved", quoted(text)), text);
            }
            Fault::NoModeToPop => format!("this {} closes nothing that is open", quoted(text)),
            Fault::Layout(Misfit::NoSuchLevel) => {
                "this line is dedented to a level that no open block has".into()
            }
            Fault::Layout(Misfit::TabsAgainstSpaces) => {
                "this line and its block are indented with different mixes of tabs and spaces"
                    .into()
            }
        };
        Found::fault(fault, text)
    }
}

fn unclosed(what: &str, text: &[u8]) -> Found {
    Found::fault(format!("this {what} is never closed"), text)
}
