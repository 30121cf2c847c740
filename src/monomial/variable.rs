//! Variables, which go by an index or by a name.

use std::fmt;
use std::hash::Hash;

use super::Symbol;
use crate::{Error, ErrorKind, Result};

/// What identifies a variable: a `usize` index from 0, or a [`Symbol`]. The trait is sealed.
pub trait Variable:
    Identity + Clone + Ord + Hash + fmt::Debug + fmt::Display + Send + Sync + 'static
{
}

impl Variable for usize {}
impl Variable for Symbol {}

/// A variable as either kind.
#[derive(Clone, Copy)]
pub enum Key<'a> {
    Index(usize),
    Name(&'a str),
}

pub trait Identity: Sized {
    fn key(&self) -> Key<'_>;
    /// `None` if the key is of the other kind.
    fn from_key(key: Key<'_>) -> Option<Self>;
}

impl Identity for usize {
    #[inline]
    fn key(&self) -> Key<'_> {
        Key::Index(*self)
    }

    fn from_key(key: Key<'_>) -> Option<Self> {
        if let Key::Index(index) = key { Some(index) } else { None }
    }
}

impl Identity for Symbol {
    fn key(&self) -> Key<'_> {
        Key::Name(self.as_str())
    }

    fn from_key(key: Key<'_>) -> Option<Self> {
        if let Key::Name(name) = key { Some(Self::new(name)) } else { None }
    }
}

/// The variable that `key` means, where `names` gives the name of each index.
pub(crate) fn translate<V: Variable>(key: Key<'_>, names: &[&str]) -> Result<V> {
    let other_kind = || match key {
        Key::Index(index) => names.get(index).map(|name| Key::Name(name)),
        Key::Name(name) => names.iter().position(|listed| *listed == name).map(Key::Index),
    };
    V::from_key(key).or_else(|| V::from_key(other_kind()?)).ok_or_else(|| {
        let message = match key {
            Key::Index(index) => format!("variable {index} has no name: only {} are listed", names.len()),
            Key::Name(name) => format!("the variable `{name}` is not among those listed"),
        };
        Error::new(ErrorKind::Mismatch, message)
    })
}

/// Checks that a list of variables names none twice.
pub(crate) fn check_distinct(names: &[&str]) -> Result<()> {
    let mut sorted = names.to_vec();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => {
            Err(Error::new(ErrorKind::InvalidArgument, format!("the variable `{}` is listed twice", pair[0])))
        }
        None => Ok(()),
    }
}

/// A way to refer to a variable of kind `V`: an index, or a name as a `&str`, `String` or [`Symbol`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not refer to a variable of this polynomial",
    note = "`Named` variables go by name, such as \"x\"; the others go by a `usize` index from 0"
)]
pub trait IntoVariable<V> {
    /// The variable.
    fn into_variable(self) -> V;
}

impl<V: Variable> IntoVariable<V> for V {
    fn into_variable(self) -> V {
        self
    }
}

impl<V: Variable> IntoVariable<V> for &V {
    fn into_variable(self) -> V {
        self.clone()
    }
}

macro_rules! by_name {
    ($($text:ty),*) => {$(
        impl IntoVariable<Symbol> for $text {
            fn into_variable(self) -> Symbol {
                Symbol::new(&self)
            }
        }
    )*};
}

by_name!(&str, &&str, String, &String);
