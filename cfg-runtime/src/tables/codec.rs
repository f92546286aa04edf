//! Tables as one byte string, which rustc compiles far faster than arrays of numbers.
//!
//! The macro that writes the bytes and the runtime that reads them are the same version, so the
//! format is private and decoding trusts it.

use alloc::{string::String, vec::Vec};

pub(crate) trait Codec: Sized {
    fn write(&self, out: &mut Vec<u8>);
    fn read(input: &mut &[u8]) -> Self;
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

            fn read(input: &mut &[u8]) -> Self {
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

            fn read(input: &mut &[u8]) -> Self {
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

    fn read(input: &mut &[u8]) -> Self {
        let byte = input[0];
        *input = &input[1..];
        byte
    }
}

impl Codec for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.push(u8::from(*self));
    }

    fn read(input: &mut &[u8]) -> Self {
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

    fn read(input: &mut &[u8]) -> Self {
        let (mut value, mut shift) = (0, 0);
        loop {
            let byte = u8::read(input);
            value |= u32::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return value;
            }
            shift += 7;
        }
    }
}

impl Codec for u64 {
    fn write(&self, out: &mut Vec<u8>) {
        (*self as u32).write(out);
        ((*self >> 32) as u32).write(out);
    }

    fn read(input: &mut &[u8]) -> Self {
        u64::from(u32::read(input)) | u64::from(u32::read(input)) << 32
    }
}

impl Codec for f64 {
    fn write(&self, out: &mut Vec<u8>) {
        // Round numbers end in zeros, and leading zeros are free.
        self.to_bits().reverse_bits().write(out);
    }

    fn read(input: &mut &[u8]) -> Self {
        Self::from_bits(u64::read(input).reverse_bits())
    }
}

impl<T: Codec> Codec for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.is_some().write(out);
        self.iter().for_each(|value| value.write(out));
    }

    fn read(input: &mut &[u8]) -> Self {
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

    fn read(input: &mut &[u8]) -> Self {
        (0..u32::read(input)).map(|_| T::read(input)).collect()
    }
}

impl Codec for String {
    fn write(&self, out: &mut Vec<u8>) {
        self.as_bytes().to_vec().write(out);
    }

    fn read(input: &mut &[u8]) -> Self {
        String::from_utf8(Vec::read(input)).expect("written from a string")
    }
}
