//! ANTLR's interpreter as the oracle. `ANTLR_HOME` is where conda-forge's `antlr` 4.13.2 is installed.

mod collection;
mod oracle;
mod random;
