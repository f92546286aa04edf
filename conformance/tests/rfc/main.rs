//! The grammars of the `rfc` corpus.

mod abnf;
mod defective;
mod http;
mod imap;
mod samples;
mod utf8;
mod vectors;
