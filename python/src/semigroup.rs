//! `Semigroup` and `Triple`.

use std::sync::{Arc, OnceLock};

use apery::{AperySet, BigInt, Control, Gaps, Invariant, Quantity};
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use crate::exit::calling_python;
use crate::integer;
use crate::stream::{Item, Stream};
use crate::work::{self, long, quick};

type Object<'py> = Bound<'py, PyAny>;

/// Up to three generators of so many bits, at a p up to this, take less time than a thread takes to start.
const QUICK_BITS: u64 = 512;
const QUICK_P: u32 = 200;
/// One more than the library takes, so that an endless iterator is refused too.
const MOST_READ: usize = 10_001;

/// The sums of some positive generators with gcd 1.
///
/// The list is counted as given, so a repeated or redundant generator changes the results for p > 0.
/// A p-gap is a number n >= 0 that can be written as such a sum in at most p ways.
///
/// >>> Semigroup([6, 9, 20]).frobenius()
/// 43
#[pyclass(frozen, module = "apery")]
pub struct Semigroup {
    inner: Arc<apery::Semigroup>,
    /// It answers `in`.
    set: OnceLock<Arc<AperySet>>,
}

impl From<apery::Semigroup> for Semigroup {
    fn from(inner: apery::Semigroup) -> Self {
        Self { inner: inner.into(), set: OnceLock::new() }
    }
}

/// In hexadecimal if Python would refuse to read it in decimal.
fn literal(number: &BigInt) -> String {
    if number.bits() > 10_000 { format!("{number:#x}") } else { number.to_string() }
}

impl Semigroup {
    /// `bits` is the length of any other number that the work takes.
    fn run<T: Send + 'static>(
        &self,
        py: Python,
        p: u32,
        bits: u64,
        work: impl FnOnce(&apery::Semigroup, &Control) -> apery::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let generators = self.inner.generators();
        let longest = generators.iter().map(BigInt::bits).fold(bits, u64::max);
        if generators.len() <= 3 && p <= QUICK_P && longest <= QUICK_BITS {
            return quick(|| work(&self.inner, &work::control()));
        }
        let inner = self.inner.clone();
        long(py, move |control| work(&inner, control))
    }

    fn invariant<'py>(
        &self,
        py: Python<'py>,
        quantity: Quantity,
        p: Option<&Object>,
    ) -> PyResult<Object<'py>> {
        let p = integer::small("p", p)?;
        let value =
            self.run(py, p, 0, move |semigroup, control| semigroup.invariant(quantity, p, control));
        integer::write(py, &value?)
    }
}

#[pymethods]
impl Semigroup {
    #[new]
    fn new(py: Python, generators: &Object) -> PyResult<Self> {
        let mut items = calling_python(py, || generators.try_iter())?;
        let numbers = std::iter::from_fn(|| calling_python(py, || items.next()))
            .take(MOST_READ)
            .map(|item| integer::within_limit("a generator", &item?));
        let numbers: Vec<BigInt> = numbers.collect::<PyResult<_>>()?;
        let is_short = numbers.iter().all(|number| number.bits() <= QUICK_BITS);
        let make = || apery::Semigroup::new(numbers);
        Ok(if is_short { quick(make)? } else { long(py, |_| make())? }.into())
    }

    /// The generators, as they were given.
    #[getter]
    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, integer::write_all(py, self.inner.generators())?)
    }

    /// The largest p-gap, or -1 if there is none.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn frobenius<'py>(&self, py: Python<'py>, p: Option<&Object>) -> PyResult<Object<'py>> {
        self.invariant(py, Quantity::Frobenius, p)
    }

    /// The number of p-gaps.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn genus<'py>(&self, py: Python<'py>, p: Option<&Object>) -> PyResult<Object<'py>> {
        self.invariant(py, Quantity::Genus, p)
    }

    /// The sum of the p-gaps.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn sylvester_sum<'py>(&self, py: Python<'py>, p: Option<&Object>) -> PyResult<Object<'py>> {
        self.invariant(py, Quantity::SylvesterSum, p)
    }

    /// A file in which Lean 4 proves the Frobenius number, the genus and the Sylvester sum of two or three generators.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn lean(&self, py: Python, p: Option<&Object>) -> PyResult<String> {
        let p = integer::small("p", p)?;
        self.run(py, p, 0, move |semigroup, control| semigroup.lean(p..=p, control))
    }

    /// The sum of weight**n * n**power over the p-gaps n. The weight is 1 or -1.
    #[pyo3(signature = (power, p=None, *, weight=1), text_signature = "($self, power, p=0, *, weight=1)")]
    fn power_sum<'py>(
        &self,
        py: Python<'py>,
        power: &Object,
        p: Option<&Object>,
        weight: i64,
    ) -> PyResult<Object<'py>> {
        let [power, p] = [integer::small("power", Some(power))?, integer::small("p", p)?];
        let sum = match weight {
            1 => Invariant::PowerSum(power),
            -1 => Invariant::AlternatingSum(power),
            _ => return Err(pyo3::exceptions::PyValueError::new_err("weight must be 1 or -1")),
        };
        let inner = self.inner.clone();
        integer::write(py, &long(py, move |control| inner.invariant(sum, p, control))?)
    }

    /// The number of ways to write n as a sum of generators.
    fn count<'py>(&self, py: Python<'py>, n: &Object) -> PyResult<Object<'py>> {
        let n = integer::read(n)?;
        integer::write(
            py,
            &self.run(py, 0, n.bits(), move |semigroup, control| {
                semigroup.denumerant(&n, control)
            })?,
        )
    }

    /// The gaps f for which f + g is no gap for any generator g, ascending.
    fn pseudo_frobenius<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        integer::write_all(py, &self.run(py, 0, 0, apery::Semigroup::structure)?.pseudo_frobenius)
    }

    /// The generators that are no sum of others, ascending.
    fn minimal_generators<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        integer::write_all(py, &self.run(py, 0, 0, apery::Semigroup::structure)?.minimal_generators)
    }

    /// An iterator of the p-gaps, ascending. The first come at once, whatever the size.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn gaps(&self, p: Option<&Object>) -> PyResult<Stream> {
        let p = integer::small("p", p)?;
        let mut gaps = Gaps::new(apery::Semigroup::clone(&self.inner), p);
        Ok(Stream::new(None, move |control, give| {
            gaps.resume(control, |gap| give(Item::Number(gap.into())))
        }))
    }

    /// An iterator of the least number that is no p-gap, for each residue 0, 1, 2, ... of the least generator.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn apery_set(&self, p: Option<&Object>) -> PyResult<Stream> {
        let p = integer::small("p", p)?;
        let inner = self.inner.clone();
        let mut set = None;
        let mut residue = BigInt::ZERO;
        Ok(Stream::new(None, move |control, give| {
            let set = match &set {
                Some(set) => set,
                None => set.insert(inner.apery_set(p, control)?),
            };
            while residue < *set.modulus() {
                let element = set.element(&residue, control)?;
                residue += 1;
                give(Item::Number(element))?;
            }
            Ok(())
        }))
    }

    /// The layout of the p-Apery set of three generators, as the text of an SVG file.
    #[pyo3(signature = (p=None), text_signature = "($self, p=0)")]
    fn figure(&self, py: Python, p: Option<&Object>) -> PyResult<String> {
        let p = integer::small("p", p)?;
        let inner = self.inner.clone();
        long(py, move |control| inner.figure(p, control))
    }

    fn _repr_svg_(&self, py: Python) -> PyResult<Option<String>> {
        (self.inner.generators().len() == 3).then(|| self.figure(py, None)).transpose()
    }

    fn __contains__(&self, py: Python, n: &Object) -> PyResult<bool> {
        let Some(n) = integer::equal_to(n)? else { return Ok(false) };
        let known = self.set.get().cloned();
        let (set, contains) = self.run(py, 0, n.bits(), move |semigroup, control| {
            let set =
                known.map_or_else(|| semigroup.sparse_apery_set(0, control).map(Arc::new), Ok)?;
            set.exceeds_p(&n, control).map(|contains| (set, contains))
        })?;
        self.set.get_or_init(|| set);
        Ok(contains)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.inner.generators() == other.inner.generators()
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        self.generators(py)?.hash()
    }

    fn __repr__(&self) -> String {
        format!(
            "Semigroup([{}])",
            self.inner.generators().iter().map(literal).collect::<Vec<_>>().join(", ")
        )
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, (Bound<'py, PyTuple>,))> {
        Ok((py.get_type::<Self>(), (self.generators(py)?,)))
    }
}

/// The x, y and z with x^2 + y^2 = z^r that come from x + iy = (s + it)^r and z = s^2 + t^2.
///
/// s and t must be positive, coprime and of opposite parity. x and y are taken positive.
///
/// >>> Triple(3, 18, 5).semigroup()
/// Semigroup([4482, 4735, 349])
#[pyclass(frozen, module = "apery")]
pub struct Triple(apery::Triple);

#[pymethods]
impl Triple {
    #[new]
    fn new(py: Python, r: &Object, s: &Object, t: &Object) -> PyResult<Self> {
        let r = integer::small("r", Some(r))?;
        let [s, t] = [integer::within_limit("s", s)?, integer::within_limit("t", t)?];
        let is_short = u64::from(r) * s.bits().max(t.bits()) <= QUICK_BITS;
        let make = move || apery::Triple::new(r, s, t);
        Ok(Self(if is_short { quick(make)? } else { long(py, |_| make())? }))
    }

    /// r, s and t.
    #[getter]
    fn parameters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(
            py,
            integer::write_all(py, &[self.0.r().into(), self.0.s().clone(), self.0.t().clone()])?,
        )
    }

    /// The semigroup with the generators x, y and z.
    fn semigroup(&self) -> Semigroup {
        self.0.semigroup().into()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        self.parameters(py)?.hash()
    }

    fn __repr__(&self) -> String {
        format!("Triple({}, {}, {})", self.0.r(), literal(self.0.s()), literal(self.0.t()))
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>(), self.parameters(py)?))
    }
}
