//! The traits that a typed front takes from its field `untyped`.

/// Implements traits as `derive` would, but asks nothing of the type parameter, which is only a tag.
macro_rules! forward {
    (impl<$tag:ident> $($name:ident),+ for $front:ty) => {
        $(forward!($name, $tag, $front);)+
    };
    (Clone, $tag:ident, $front:ty) => {
        impl<$tag> Clone for $front {
            fn clone(&self) -> Self {
                Self { untyped: self.untyped.clone(), ..*self }
            }
        }
    };
    (PartialEq, $tag:ident, $front:ty) => {
        impl<$tag> PartialEq for $front {
            fn eq(&self, other: &Self) -> bool {
                self.untyped == other.untyped
            }
        }
    };
    (Eq, $tag:ident, $front:ty) => {
        impl<$tag> Eq for $front {}
    };
    (Hash, $tag:ident, $front:ty) => {
        impl<$tag> core::hash::Hash for $front {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                core::hash::Hash::hash(&self.untyped, state);
            }
        }
    };
    (Serialize, $tag:ident, $front:ty) => {
        #[cfg(feature = "serde")]
        impl<$tag> serde::Serialize for $front {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.untyped.serialize(serializer)
            }
        }
    };
    ($format:ident, $tag:ident, $front:ty) => {
        impl<$tag> core::fmt::$format for $front {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::$format::fmt(&self.untyped, f)
            }
        }
    };
}
pub(super) use forward;
