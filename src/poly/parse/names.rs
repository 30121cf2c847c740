//! What the names in a text stand for.

use hashbrown::HashMap;

use crate::algebra::Ring;
use crate::monomial::PowerProduct;
use crate::monomial::variable::{Identity, Key, check_distinct};
use crate::syntax::parser::{Node, Op};
use crate::syntax::{excerpt, syntax_error};
use crate::{Error, ErrorKind, Result};

pub(super) struct Meanings<'a, C, M> {
    /// The index of each listed variable, if there is a list.
    declared: Option<HashMap<&'a str, usize>>,
    meanings: HashMap<String, Meaning<C, M>>,
}

enum Meaning<C, M> {
    Coefficient(C),
    Monomial(M),
    /// A variable that is built anew at each use, because a table of all would take too much memory.
    Distant(usize),
}

impl<'a, C: Ring, M: PowerProduct> Meanings<'a, C, M> {
    pub(super) fn new(names: Option<&[&'a str]>) -> Result<Self> {
        // A run-time modulus that is not yet set shows here, before anything calls `one`.
        C::try_from_natural(1)?;
        if let Some(names) = names {
            check_distinct(names)?;
            if let Some(count) = M::VARIABLE_COUNT.filter(|&count| count != names.len()) {
                let message = format!("{} names are listed for {count} variables", names.len());
                return Err(Error::new(ErrorKind::Mismatch, message));
            }
        }
        let declared =
            names.map(|names| names.iter().enumerate().map(|(index, &name)| (name, index)).collect());
        Ok(Self { declared, meanings: HashMap::new() })
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.contains_key(name))
    }

    /// Looks up every name, and refuses function calls, before any arithmetic is spent.
    pub(super) fn learn(&mut self, text: &str, nodes: &[Node<'_>]) -> Result<()> {
        for node in nodes {
            match &node.op {
                Op::Call(name, _) => {
                    let name = excerpt(name);
                    let message = format!(
                        "`{name}(…)` is a function call, not a polynomial; for a product, write `{name}*(…)`"
                    );
                    return Err(syntax_error(text, node.offset, message));
                }
                Op::Name(name) | Op::Quoted(name) if node.in_exponent => {
                    let message =
                        format!("an exponent must be an integer, but this one holds `{}`", excerpt(name));
                    return Err(syntax_error(text, node.offset, message));
                }
                Op::Name(name) | Op::Quoted(name) if !self.meanings.contains_key(&**name) => {
                    let meaning = self.look_up(name).map_err(|error| error.at(text, node.offset))?;
                    self.meanings.insert(name.to_string(), meaning);
                }
                _ => {}
            }
        }
        self.share_frame();
        Ok(())
    }

    fn look_up(&self, name: &str) -> Result<Meaning<C, M>> {
        let refuse = |advice: &str| Error::new(ErrorKind::Syntax, format!("`{}` {advice}", excerpt(name)));
        let monomial = match (&self.declared, C::from_name(name)) {
            (Some(declared), _) if declared.contains_key(name) => {
                let variable =
                    [Key::Index(declared[name]), Key::Name(name)].into_iter().find_map(M::Variable::from_key);
                M::try_from_powers(variable.map(|variable| (variable, 1)))?
            }
            (None, Some(_)) if C::NAMES_VARIABLES && M::from_name(name).is_some() => {
                return Err(refuse(
                    "could belong to the polynomial or to its coefficients; list the outer variables with `parse_with`",
                ));
            }
            (_, Some(coefficient)) => return Ok(Meaning::Coefficient(coefficient)),
            (Some(_), None) => return Err(refuse("is not one of the declared variables")),
            (None, None) => M::from_name(name).ok_or_else(|| {
                refuse("is not a variable of this polynomial type; give the names with `parse_with`")
            })?,
        };
        const MAX_TABLED_BYTES: usize = 1024;
        let distant = monomial.powers().next().filter(|_| monomial.heap_bytes() > MAX_TABLED_BYTES);
        Ok(match distant.as_ref().map(|power| power.0.key()) {
            Some(Key::Index(index)) => Meaning::Distant(index),
            _ => Meaning::Monomial(monomial),
        })
    }

    /// Gives a few named variables one list of names, so that their products allocate nothing.
    fn share_frame(&mut self) {
        const MAX_SHARED: usize = 8;
        let mut monomials: Vec<&mut M> = Vec::new();
        for meaning in self.meanings.values_mut() {
            if let Meaning::Monomial(monomial) = meaning {
                monomials.push(monomial);
            }
        }
        let frame =
            M::frame(monomials.iter().map(|monomial| &**monomial)).filter(|frame| frame.width <= MAX_SHARED);
        let Some(frame) = frame else { return };
        let support = frame.support(monomials.iter().map(|monomial| &**monomial));
        monomials
            .into_iter()
            .zip(support.rows())
            .for_each(|(monomial, row)| *monomial = M::from_row(&frame, row));
    }

    /// The term that a learnt name stands for.
    pub(super) fn term(&self, name: &str) -> Result<(M, C)> {
        Ok(match &self.meanings[name] {
            Meaning::Coefficient(coefficient) => (M::one(), coefficient.clone()),
            Meaning::Monomial(monomial) => (monomial.clone(), C::one()),
            Meaning::Distant(index) => (
                M::try_from_powers(M::Variable::from_key(Key::Index(*index)).map(|variable| (variable, 1)))?,
                C::one(),
            ),
        })
    }
}
