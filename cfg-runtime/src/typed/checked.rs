//! Text that is known to be a sentence.

use alloc::borrow::Cow;
use alloc::{boxed::Box, rc::Rc, string::String, sync::Arc};
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::{fmt, ops::Deref, str::FromStr};

use super::{Entry, Literals, Root, Symbols, Tree, calls};
use crate::{Error, Input, literal};

/// Text that is a sentence of the entry point `E`. `T` owns or borrows it, as `String` or `&str` does.
///
/// A generated module calls the one for its start symbol `Checked<T>`. It dereferences to `str`, and
/// compares, hashes and displays as that does. With the feature `serde` it serializes as a string, and
/// is checked when it is deserialized.
///
/// ```
/// kasami::cfg! { grammar version { Version -> Number ++ "."; pub Number -> ['0'..='9']+; } }
///
/// const OLDEST: version::Checked<&str> = version::Checked::literal("1.89");
/// let given: version::Checked<String> = "1.90".parse()?;
/// assert_eq!(given.tree().root().number().count(), 2);
/// assert!(given != OLDEST && given.starts_with("1."));
///
/// type Number<T> = kasami::Checked<T, version::ast::Number<'static>>;
/// assert!(Number::new("1.90").is_err());
/// # Ok::<(), kasami::Error>(())
/// ```
#[repr(transparent)]
pub struct Checked<T, E> {
    text: T,
    entry: PhantomData<fn() -> E>,
}

impl<'a, E: Entry> Checked<&'a str, E> {
    /// Has the compiler check `text`, if it is called in a `const`, a `static` or a `const { … }`
    /// block. The program then needs no parser for it.
    ///
    /// ```compile_fail,E0080
    /// kasami::cfg! { grammar bits { Bits -> ['0' | '1']+; } }
    ///
    /// const MASK: bits::Checked<&str> = bits::Checked::literal("0120");
    /// ```
    ///
    /// Anywhere else it runs with the program, and takes about 1 MB of stack. Use [`new`](Self::new)
    /// there.
    ///
    /// # Panics
    ///
    /// If `text` is no sentence, or is too long for the compiler's evaluator. That takes 64 KiB at
    /// most, some 8 KB of JSON, and less where there is much ambiguity. In a constant, the panic is a
    /// compile error.
    #[must_use]
    #[track_caller]
    pub const fn literal(text: &'a str) -> Self {
        let table = &<<E::Symbols as Symbols>::Literals as Literals>::TABLE;
        if let Some(message) = literal::objection(table, E::INDEX, text) {
            panic!("{}", message.as_str());
        }
        Self::trusted(text)
    }
}

impl<T, E> Checked<T, E> {
    const fn trusted(text: T) -> Self {
        Self { text, entry: PhantomData }
    }

    /// What holds the text.
    pub fn into_inner(self) -> T {
        self.text
    }

    /// The same, by reference. A constant can call it.
    pub const fn as_inner(&self) -> &T {
        &self.text
    }
}

impl<T: AsRef<str>, E> Checked<T, E> {
    /// Checks `text`, which must give the same `str` every time.
    ///
    /// # Errors
    ///
    /// If it is no sentence, or if a default limit is passed.
    pub fn new(text: T) -> Result<Self, Error>
    where
        E: Entry,
    {
        calls::recognize::<E>(Input::Text(text.as_ref().as_bytes()))?;
        Ok(Self::trusted(text))
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        self.text.as_ref()
    }

    /// Borrows the text, without checking it again. `into()` is the way back to an owner.
    pub fn as_borrowed(&self) -> Checked<&str, E> {
        Checked::trusted(self.as_str())
    }
}

impl<T: AsRef<str>, E: Root> Checked<T, E> {
    /// Parses the text, as the grammar's `parse` does.
    ///
    /// # Panics
    ///
    /// If that passes a default limit. For text that you do not trust, call [`try_tree`](Self::try_tree).
    #[track_caller]
    pub fn tree(&self) -> Tree<'_, E> {
        self.try_tree().expect("the tree of checked text is within the limits")
    }

    /// [`tree`](Self::tree), without its panic.
    ///
    /// # Errors
    ///
    /// If a default limit is passed. A tree can cost more than checking did.
    pub fn try_tree(&self) -> Result<Tree<'_, E>, Error> {
        calls::parse(Input::Str(self.as_str()))
    }
}

impl<T: AsRef<str> + From<String>, E: Entry> FromStr for Checked<T, E> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        String::from(text).try_into()
    }
}

/// Any `T` that can be made of one of these can be checked from it.
macro_rules! try_from {
    ($($source:ty),*) => {$(
        impl<'a, T: AsRef<str> + From<$source>, E: Entry> TryFrom<$source> for Checked<T, E> {
            type Error = Error;

            fn try_from(text: $source) -> Result<Self, Error> {
                Self::new(text.into())
            }
        }
    )*};
}
try_from!(&'a str, String, Box<str>, Rc<str>, Arc<str>, Cow<'a, str>);

/// These keep text as it is, so it needs no second check.
macro_rules! from_borrowed {
    ($($owner:ty),*) => {$(
        impl<'a, E> From<Checked<&'a str, E>> for Checked<$owner, E> {
            fn from(checked: Checked<&'a str, E>) -> Self {
                Self::trusted(checked.text.into())
            }
        }
    )*};
}
from_borrowed!(String, Box<str>, Rc<str>, Arc<str>, Cow<'a, str>);

impl<T: Into<String>, E> From<Checked<T, E>> for String {
    fn from(checked: Checked<T, E>) -> Self {
        checked.text.into()
    }
}

impl<T: AsRef<str>, E> Deref for Checked<T, E> {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl<T: AsRef<str>, E> AsRef<str> for Checked<T, E> {
    fn as_ref(&self) -> &str {
        self
    }
}

impl<T: AsRef<str>, E> Borrow<str> for Checked<T, E> {
    fn borrow(&self) -> &str {
        self
    }
}

impl<T: Clone, E> Clone for Checked<T, E> {
    fn clone(&self) -> Self {
        Self::trusted(self.text.clone())
    }
}

impl<T: Copy, E> Copy for Checked<T, E> {}

impl<T: AsRef<str>, U: AsRef<str>, E> PartialEq<Checked<U, E>> for Checked<T, E> {
    fn eq(&self, other: &Checked<U, E>) -> bool {
        self.as_str() == other.as_str()
    }
}

impl<T: AsRef<str>, E> PartialEq<str> for Checked<T, E> {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl<T: AsRef<str>, E> PartialEq<&str> for Checked<T, E> {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl<T: AsRef<str>, E> Eq for Checked<T, E> {}

impl<T: AsRef<str>, U: AsRef<str>, E> PartialOrd<Checked<U, E>> for Checked<T, E> {
    fn partial_cmp(&self, other: &Checked<U, E>) -> Option<Ordering> {
        Some(self.as_str().cmp(other.as_str()))
    }
}

impl<T: AsRef<str>, E> Ord for Checked<T, E> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl<T: AsRef<str>, E> Hash for Checked<T, E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl<T: AsRef<str>, E> fmt::Display for Checked<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl<T: AsRef<str>, E> fmt::Debug for Checked<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

#[cfg(feature = "serde")]
impl<T: AsRef<str>, E> serde::Serialize for Checked<T, E> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: AsRef<str> + serde::Deserialize<'de>, E: Entry> serde::Deserialize<'de>
    for Checked<T, E>
{
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(T::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}
