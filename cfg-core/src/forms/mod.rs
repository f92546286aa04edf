//! The normal forms.
