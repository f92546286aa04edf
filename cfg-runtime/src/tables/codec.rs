//! Tables as one byte string, which rustc compiles far faster than arrays of numbers.
//!
//! The macro that writes the bytes and the runtime that reads them are the same version, so the
//! format is private and decoding trusts it.

use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use super::RuleTable;
use crate::collections::ByteSet;

pub(crate) trait Codec: Sized {
    fn write(&self, out: &mut Vec<u8>);
    fn read(input: &mut &'static [u8]) -> Self;
}

/// Implements [`Codec`] for a struct field by field, or for an enum with a tag for each variant.
macro_rules! codec {
    (enum $name:ident { $($tag:literal => $variant:ident { $($field:tt: $value:ident),* }),* }) => {
        impl $crate::tables::codec::Codec for $name {
            fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                match self {
                    $(Self::$variant { $($field: $value),* } => {
                        out.push($tag);
                        $($crate::tables::codec::Codec::write($value, out);)*
                    })*
                }
            }

            #[inline]
            fn read(input: &mut &'static [u8]) -> Self {
                match <u8 as $crate::tables::codec::Codec>::read(input) {
                    $($tag => Self::$variant { $($field: $crate::tables::codec::Codec::read(input)),* },)*
                    _ => unreachable!("written from a variant"),
                }
            }
        }
    };
    ($name:ident { $($field:ident),* }) => {
        impl $crate::tables::codec::Codec for $name {
            fn write(&self, out: &mut alloc::vec::Vec<u8>) {
                $($crate::tables::codec::Codec::write(&self.$field, out);)*
            }

            #[inline]
            fn read(input: &mut &'static [u8]) -> Self {
                Self { $($field: $crate::tables::codec::Codec::read(input)),* }
            }
        }
    };
}
pub(crate) use codec;

impl Codec for u8 {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    #[inline(always)]
    fn read(input: &mut &'static [u8]) -> Self {
        *input.split_off_first().expect("it was written")
    }
}

impl Codec for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }

    fn read(input: &mut &'static [u8]) -> Self {
        u8::read(input) != 0
    }
}

/// Seven bits a byte, lowest first; the high bit says that more follow.
impl Codec for u32 {
    fn write(&self, out: &mut Vec<u8>) {
        let mut rest = *self;
        while rest >= 0x80 {
            out.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        out.push(rest as u8);
    }

    #[inline(always)]
    fn read(input: &mut &'static [u8]) -> Self {
        let mut byte = u8::read(input);
        let (mut value, mut shift) = (u32::from(byte & 0x7F), 7);
        while byte >= 0x80 {
            byte = u8::read(input);
            (value, shift) = (value | u32::from(byte & 0x7F) << shift, shift + 7);
        }
        value
    }
}

impl Codec for u64 {
    fn write(&self, out: &mut Vec<u8>) {
        (*self as u32).write(out);
        ((*self >> 32) as u32).write(out);
    }

    fn read(input: &mut &'static [u8]) -> Self {
        u64::from(u32::read(input)) | u64::from(u32::read(input)) << 32
    }
}

impl Codec for f64 {
    fn write(&self, out: &mut Vec<u8>) {
        // Round numbers end in zeros, and leading zeros are free.
        self.to_bits().reverse_bits().write(out);
    }

    fn read(input: &mut &'static [u8]) -> Self {
        Self::from_bits(u64::read(input).reverse_bits())
    }
}

impl Codec for ByteSet {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.iter().for_each(|word| word.write(out));
    }

    fn read(input: &mut &'static [u8]) -> Self {
        Self(core::array::from_fn(|_| u64::read(input)))
    }
}

/// A table that not every call needs, and that is decoded when one does.
#[derive(Clone, Debug, PartialEq)]
pub enum Deferred<T = RuleTable> {
    /// As it was made.
    Made(T),
    /// As a program holds it.
    Encoded(&'static [u8]),
}

#[expect(private_bounds, reason = "only this crate's tables are encoded")]
impl<T: Codec + Clone> Deferred<T> {
    /// The table, decoded anew if it is encoded.
    pub fn get(&self) -> Cow<'_, T> {
        match self {
            Self::Made(table) => Cow::Borrowed(table),
            &Self::Encoded(mut bytes) => Cow::Owned(T::read(&mut bytes)),
        }
    }

    pub(crate) fn into_table(self) -> T {
        match self {
            Self::Made(table) => table,
            Self::Encoded(mut bytes) => T::read(&mut bytes),
        }
    }
}

impl<T: Codec + Clone> Codec for Deferred<T> {
    fn write(&self, out: &mut Vec<u8>) {
        let mut bytes = Vec::new();
        self.get().write(&mut bytes);
        (bytes.len() as u32).write(out);
        out.append(&mut bytes);
    }

    fn read(input: &mut &'static [u8]) -> Self {
        let len = u32::read(input) as usize;
        Self::Encoded(input.split_off(..len).expect("it was written"))
    }
}

impl<T: Codec> Codec for Box<T> {
    fn write(&self, out: &mut Vec<u8>) {
        (**self).write(out);
    }

    fn read(input: &mut &'static [u8]) -> Self {
        Self::new(T::read(input))
    }
}

impl<T: Codec> Codec for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.is_some().write(out);
        self.iter().for_each(|value| value.write(out));
    }

    fn read(input: &mut &'static [u8]) -> Self {
        bool::read(input).then(|| T::read(input))
    }
}

impl<T: Codec> Codec for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        (self.len() as u32).write(out);
        for value in self {
            value.write(out);
        }
    }

    fn read(input: &mut &'static [u8]) -> Self {
        let (len, mut rest) = (u32::read(input), *input);
        let mut values = Self::with_capacity(len as usize);
        for _ in 0..len {
            values.push(T::read(&mut rest));
        }
        *input = rest;
        values
    }
}

impl Codec for String {
    fn write(&self, out: &mut Vec<u8>) {
        self.as_bytes().to_vec().write(out);
    }

    fn read(input: &mut &'static [u8]) -> Self {
        let len = u32::read(input) as usize;
        let bytes = input.split_off(..len).expect("it was written");
        str::from_utf8(bytes).expect("written from a string").into()
    }
}
