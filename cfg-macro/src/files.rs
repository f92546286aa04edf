//! The files of `include!`, as cargo and the caller see them.

use std::path::{self, Path};

use cfg_core::read::diagnostic::Diagnostic;
use cfg_core::read::link::Directory;
use cfg_core::read::source::{Sources, Span};
use cfg_core::read::syntax::{Document, Item, Name};
use proc_macro2::TokenStream;
use quote::quote;

/// Where paths start. `Span::local_file` would be more natural, but rust-analyzer does not give it.
pub(crate) fn package() -> Directory {
    Directory(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into())
}

/// Makes cargo rebuild when an included file changes.
pub(crate) fn watch(sources: &Sources) -> TokenStream {
    let paths = sources.files().iter().filter_map(|file| path::absolute(&file.path).ok());
    let paths = paths.filter_map(|path| path.into_os_string().into_string().ok());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

/// Paths that start at the caller's file, as those of `include_str!` do, and what they should be.
pub(crate) struct Slips(Vec<(Span, String)>);

impl Slips {
    pub fn find(document: &Document, package: &Directory, sources: &Sources) -> Self {
        let slips = document.items.iter().filter_map(|item| match item {
            Item::Include(name, _) => Some((name.span, meant_path(name, &package.0, sources)?)),
            _ => None,
        });
        Self(slips.collect())
    }

    /// Puts the right path in the help of each one's error.
    pub fn explain(&self, diagnostics: &mut [Diagnostic]) {
        for (span, path) in &self.0 {
            for diagnostic in diagnostics.iter_mut().filter(|it| it.span == *span) {
                diagnostic.help =
                    Some(format!("paths start at the package's `Cargo.toml`, so write `{path:?}`"));
            }
        }
    }
}

fn meant_path(name: &Name, package: &Path, sources: &Sources) -> Option<String> {
    if package.join(&name.text).exists() {
        return None;
    }
    let caller = sources.tokens(name.span).0.unwrap().local_file()?;
    let beside = caller.parent()?.join(&name.text).canonicalize().ok()?;
    let relative = beside.strip_prefix(package.canonicalize().ok()?).ok()?;
    Some(relative.to_str()?.replace(path::MAIN_SEPARATOR, "/"))
}
