//! The public side of `cfg-core`'s enums, which may grow without a break.

use std::fmt;

macro_rules! mirror {
    ($(#[$docs:meta])* $name:ident: $inner:ty { $($(#[$variant_docs:meta])* $variant:ident,)* }) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_docs])* $variant,)*
        }

        #[allow(dead_code, reason = "some go one way only")]
        impl $name {
            pub(super) fn inner(self) -> $inner {
                match self {
                    $(Self::$variant => <$inner>::$variant,)*
                }
            }

            pub(super) fn of(inner: $inner) -> Self {
                match inner {
                    $(<$inner>::$variant => Self::$variant,)*
                }
            }
        }
    };
}

macro_rules! named {
    ($($name:ident),*) => {$(
        /// Its name in the macro's attributes and the command's flags.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.inner().name())
            }
        }
    )*};
}

named!(Notation, Form, Lint, Class, Derivation);

mirror! {
    /// A way to write a grammar down.
    Notation: cfg_core::read::syntax::Notation {
        /// The macro's language.
        Dsl,
        /// `S -> aSb | ε`, as course notes print it.
        Textbook,
        /// RFC 5234 and RFC 7405.
        Abnf,
        /// The EBNF of the W3C.
        Ebnf,
        /// ISO/IEC 14977.
        IsoEbnf,
        /// `<name> ::= "text" <other>`.
        Bnf,
        /// yacc and Bison.
        Yacc,
        /// NLTK's CFG and PCFG.
        Nltk,
        /// llama.cpp's GBNF.
        Gbnf,
        /// ANTLR 4.
        Antlr,
    }
}

mirror! {
    /// A shape that every grammar can be given without a change to its language.
    Form: cfg_core::grammar::passes::Form {
        /// Every symbol is useful.
        Reduced,
        /// Reduced, with no rule `U -> U`.
        Clean,
        /// Clean, with no unit rule, and no ε-rule but for the start's.
        WellFormed,
        /// Chomsky normal form.
        Cnf,
        /// Greibach normal form.
        Gnf,
        /// No nonterminal can begin with itself.
        NoLeftRecursion,
        /// No two alternatives of a nonterminal begin with the same symbol.
        LeftFactored,
    }
}

mirror! {
    /// The grammars that one kind of deterministic parser takes as they are.
    Class: cfg_core::questions::classes::Class {
        /// LL(1).
        Ll1,
        /// LR(0).
        Lr0,
        /// SLR(1).
        Slr1,
        /// LALR(1).
        Lalr1,
        /// Canonical LR(1).
        Lr1,
    }
}

mirror! {
    /// Which nonterminal each step of a derivation rewrites.
    Derivation: cfg_core::questions::derivation::Order {
        /// The first.
        Leftmost,
        /// The last.
        Rightmost,
    }
}

mirror! {
    /// A kind of fault whose level can be set.
    Lint: cfg_core::read::diagnostic::Lint {
        /// A name with no rule.
        Undefined,
        /// A rule that derives no word.
        NonGenerating,
        /// A rule or token that no sentence uses.
        Unreachable,
        /// An alternative that adds no sentence.
        Redundant,
        /// A rule that derives itself.
        Cycle,
        /// A sentence with two trees.
        Ambiguous,
        /// Text in a file that has two readings, or no effect.
        Notation,
        /// A token or a pattern that does not do what it seems to.
        Tokens,
        /// An operator with no level beside operators that have one.
        Precedence,
    }
}

mirror! {
    /// How a fault is reported.
    Level: cfg_core::read::diagnostic::Level {
        /// Not at all.
        Allow,
        /// As a warning.
        Warn,
        /// As an error.
        Deny,
    }
}
