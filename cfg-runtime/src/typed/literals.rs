//! The table for literals, which rustc decodes only for a crate that has one.

use core::marker::PhantomData;

use super::Symbols;
use crate::literal::{Table, decode};

/// What has a [`Table`].
pub trait Literals {
    /// It is evaluated once for all the literals of a crate.
    const TABLE: Table<'static>;
}

/// The `N` numbers of [`Symbols::LITERALS`]. As it is generic, its constants wait until they are used.
pub struct Decoded<S, const N: usize>(PhantomData<S>);

impl<S: Symbols, const N: usize> Decoded<S, N> {
    const NUMBERS: &'static [u32; N] = &{
        let mut numbers = [0; N];
        decode(S::LITERALS, &mut numbers);
        numbers
    };
}

impl<S: Symbols, const N: usize> Literals for Decoded<S, N> {
    const TABLE: Table<'static> = Table::new(Self::NUMBERS);
}
