//! Streams of rows: the p-Apéry set as CSV, and a sweep as CSV or JSON Lines. They hold only numbers.

use std::io::Write;

use num_bigint::BigInt;

use crate::integer::Int;
use crate::semigroup::{Cell, Order, RowSink};
use crate::{AperySet, Control, Invariants, Quantity, Result, Triple};

struct SetWriter<'a, W> {
    buffer: Vec<u8>,
    out: &'a mut W,
    control: &'a Control,
    rows: [usize; 2],
}

impl<W: Write> RowSink for SetWriter<'_, W> {
    #[inline]
    fn row<T: Int>(&mut self, residue: &T, element: &T, cell: Option<&Cell<T>>) -> Result<bool> {
        residue.push_decimal(&mut self.buffer);
        self.buffer.push(b',');
        element.push_decimal(&mut self.buffer);
        if let Some(Cell { x, y }) = cell {
            self.buffer.push(b',');
            x.push_decimal(&mut self.buffer);
            self.buffer.push(b',');
            y.push_decimal(&mut self.buffer);
        }
        self.buffer.push(b'\n');
        self.rows[0] += 1;
        // The first rows go out early, for a reader that wants no more.
        if self.buffer.len() >= 1 << 16 || self.rows[0].is_power_of_two() {
            self.out.write_all(&self.buffer)?;
            self.buffer.clear();
            self.control.report(self.rows[0], self.rows[1])?;
        }
        Ok(true)
    }
}

pub fn write_set(
    set: &AperySet,
    order: &Order,
    out: &mut impl Write,
    control: &Control,
) -> Result<()> {
    let header = if set.layout().is_some() { "residue,element,X,Y\n" } else { "residue,element\n" };
    let mut writer = SetWriter {
        buffer: header.into(),
        out,
        control,
        rows: [0, set.modulus().to_word() as usize],
    };
    set.stream(order, &BigInt::ZERO, control, &mut writer)?;
    writer.out.write_all(&writer.buffer)?;
    Ok(writer.out.flush()?)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SweepFormat {
    Csv,
    JsonLines,
}

impl SweepFormat {
    pub fn header(self, lists: bool) -> &'static str {
        match (self, lists) {
            (Self::JsonLines, _) => "",
            (Self::Csv, false) => "r,s,t,p,x,y,z,frobenius,genus,sylvester_sum\n",
            (Self::Csv, true) => "generators,p,frobenius,genus,sylvester_sum\n",
        }
    }

    /// A field and the comma after it.
    fn field(self, out: &mut Vec<u8>, name: &str, quoted: bool, value: &impl Int) {
        if self == Self::JsonLines {
            out.push(b'"');
            out.extend_from_slice(name.as_bytes());
            out.extend_from_slice(if quoted { b"\":\"" } else { b"\":" });
        }
        value.push_decimal(out);
        out.extend_from_slice(if self == Self::JsonLines && quoted { b"\"," } else { b"," });
    }

    /// The start of a triple's row, which tells it from any other.
    pub fn triple_key(self, out: &mut Vec<u8>, r: u32, [s, t]: [&BigInt; 2], p: u32) {
        out.extend((self == Self::JsonLines).then_some(b'{'));
        self.field(out, "r", false, &i64::from(r));
        self.field(out, "s", true, s);
        self.field(out, "t", true, t);
        self.field(out, "p", false, &i64::from(p));
    }

    /// The same for a list. In CSV spaces part it, since a spreadsheet would read `6,900` as one number.
    pub fn list_key(self, out: &mut Vec<u8>, generators: &[BigInt], p: u32) {
        let list: Vec<String> = generators.iter().map(BigInt::to_string).collect();
        let field = match self {
            Self::Csv => format!("{},", list.join(" ")),
            Self::JsonLines => format!("{{\"generators\":[\"{}\"],", list.join("\",\"")),
        };
        out.extend_from_slice(field.as_bytes());
        self.field(out, "p", false, &i64::from(p));
    }

    /// The rest of a row, to its newline.
    pub fn values(self, out: &mut Vec<u8>, triple: Option<&Triple>, invariants: &Invariants) {
        for (name, generator) in
            ["x", "y", "z"].into_iter().zip(triple.into_iter().flat_map(Triple::generators))
        {
            self.field(out, name, true, generator);
        }
        for quantity in Quantity::ALL {
            self.field(out, quantity.key(), true, invariants.get(quantity));
        }
        out.pop();
        out.extend_from_slice(if self == Self::JsonLines { b"}\n" } else { b"\n" });
    }

    /// Whether `rest` has the form that `values` writes, with any numbers.
    pub fn is_values(self, rest: &[u8], lists: bool) -> bool {
        let is_plain = |byte: &u8| {
            byte.is_ascii_digit()
                || b",-".contains(byte)
                || (self == Self::JsonLines && byte.is_ascii_graphic())
        };
        let commas = rest.iter().filter(|&&byte| byte == b',').count();
        rest.strip_suffix(b"\n").is_some_and(|body| body.iter().all(is_plain))
            && commas == if lists { 2 } else { 5 }
    }
}
