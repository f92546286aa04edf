//! ANTLR's interpreter as the oracle. `ANTLR_HOME` is where conda-forge's `antlr` 4.13.2 is installed.
//! With `ANTLR_STRIDE=n`, only every nth of the public grammars is tried.

mod collection;
mod oracle;
mod random;
