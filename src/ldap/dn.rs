//! Distinguished names (RFC 4514), with the spaces, semicolons and quotes that older forms allow.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::schema::{self, Syntax};
use super::text::{self, Ends};
use crate::notation::{hex_byte, is_attribute_name};

/// A distinguished name. Two are equal if they name the same entry, however they are spelled.
/// `Display` gives the spelling. The default is the empty name, which every other lies under.
///
/// ```
/// use jsonfilter::ldif::Dn;
///
/// let dn: Dn = r"cn=Doe\, Jo,dc=example".parse()?;
/// assert_eq!(dn, r"CN = doe\2c  JO , DC=Example".parse()?);
/// assert!("cn=Doe, Jo,dc=example".parse::<Dn>().is_err());
/// # Ok::<(), jsonfilter::ldif::DnError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Dn {
    text: String,
    /// Every comma in it parts two RDNs.
    pub(super) normal: Vec<u8>,
}

/// A text is not a distinguished name. `Display` gives the cause alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct DnError {
    pub(crate) cause: DnCause,
    offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum DnCause {
    #[error(r"expected `name=value`; a comma or a plus within a value needs `\` before it")]
    NoName,
    #[error(r##"expected two hex digits, a space or one of `"#+,;<=>\` after the backslash"##)]
    Escape,
    #[error("a quote must enclose a whole value, or have `\\` before it")]
    Quote,
    #[error("expected a BER value in hex after `#`; a `#` that starts a text needs `\\` before it")]
    Ber,
}

impl DnCause {
    fn at(self, offset: usize) -> DnError {
        DnError { cause: self, offset }
    }
}

impl DnError {
    /// The offset of the byte at fault.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

/// One `name=value`.
pub(super) struct Part<'a> {
    pub(super) name: &'a [u8],
    /// Unescaped.
    pub(super) value: &'a [u8],
    /// Whether the next part is in the same RDN.
    has_more: bool,
}

/// Takes names apart, with one buffer for all their values.
#[derive(Default)]
pub(super) struct DnReader(Vec<u8>);

impl DnReader {
    pub(super) fn read(&mut self, dn: &[u8], mut visit: impl FnMut(Part)) -> Result<(), DnError> {
        let mut at = after_spaces(dn, 0);
        if at == dn.len() {
            return Ok(());
        }
        loop {
            let length = dn[at..].iter().position(|&byte| byte == b'=').unwrap_or(0);
            let name = dn[at..at + length].trim_ascii_end();
            if !is_attribute_name(name) {
                return Err(DnCause::NoName.at(at));
            }
            let end = self.value(dn, after_spaces(dn, at + length + 1))?;
            visit(Part { name, value: &self.0, has_more: dn.get(end) == Some(&b'+') });
            if end == dn.len() {
                return Ok(());
            }
            at = after_spaces(dn, end + 1);
        }
    }

    /// Sets `out` to the normal form of `dn`.
    pub(super) fn normalize(&mut self, dn: &[u8], out: &mut Vec<u8>) -> Result<(), DnError> {
        out.clear();
        let (mut rdn, mut is_several) = (0, false);
        self.read(dn, |part| {
            push_part(&part, out);
            is_several |= part.has_more;
            if part.has_more {
                return out.push(b'+');
            } else if std::mem::take(&mut is_several) {
                let mut parts: Vec<_> = out[rdn..].split(|&byte| byte == b'+').collect();
                parts.sort_unstable();
                let sorted = parts.join(&b'+');
                out[rdn..].copy_from_slice(&sorted);
            }
            out.push(b',');
            rdn = out.len();
        })?;
        // The last comma, if there was any part.
        out.pop();
        Ok(())
    }

    /// Reads the value at `start`, and returns the offset of the separator after it.
    fn value(&mut self, dn: &[u8], start: usize) -> Result<usize, DnError> {
        self.0.clear();
        let is_over = |at: usize| dn.get(at).is_none_or(|&byte| is_separator(byte));
        let (end, cause) = match dn.get(start) {
            Some(b'#') => (self.ber(dn, start + 1), DnCause::Ber.at(start)),
            Some(b'"') => {
                let end = self.text(dn, start + 1, |byte| byte == b'"')?;
                ((end < dn.len()).then_some(end + 1), DnCause::Quote.at(start))
            }
            _ => {
                let end = self.text(dn, start, |byte| is_separator(byte) || byte == b'"')?;
                (Some(end), DnCause::Quote.at(end))
            }
        };
        end.map(|end| after_spaces(dn, end)).filter(|&end| is_over(end)).ok_or(cause)
    }

    /// Unescapes up to a byte that `is_end`, less the spaces before that, and returns its offset.
    fn text(
        &mut self,
        dn: &[u8],
        mut at: usize,
        is_end: impl Fn(u8) -> bool,
    ) -> Result<usize, DnError> {
        loop {
            let length = dn[at..].iter().position(|&byte| byte == b'\\' || is_end(byte));
            let end = length.map_or(dn.len(), |length| at + length);
            let [b'\\', escaped @ ..] = &dn[end..] else {
                self.0.extend_from_slice(dn[at..end].trim_ascii_end());
                return Ok(end);
            };
            self.0.extend_from_slice(&dn[at..end]);
            let (byte, length) = match (hex_byte(escaped), escaped.first()) {
                (Some(byte), _) => (byte, 2),
                (None, Some(byte)) if br##" "#+,;<=>\"##.contains(byte) => (*byte, 1),
                _ => return Err(DnCause::Escape.at(end)),
            };
            self.0.push(byte);
            at = end + 1 + length;
        }
    }

    /// Takes the contents of a BER value in hex, and returns the offset after its digits.
    fn ber(&mut self, dn: &[u8], at: usize) -> Option<usize> {
        self.0.extend(dn[at..].chunks(2).map_while(hex_byte));
        let end = at + 2 * self.0.len();
        let (header, length) = match self.0[..] {
            [_, length @ ..=0x7F, ..] => (2, length.into()),
            [_, 0x81, length, ..] => (3, length.into()),
            [_, 0x82, high, low, ..] => (4, u16::from_be_bytes([high, low])),
            _ => return None,
        };
        self.0.drain(..header);
        (self.0.len() == usize::from(length)).then_some(end)
    }
}

fn push_part(part: &Part, out: &mut Vec<u8>) {
    let start = out.len();
    out.extend(part.name.iter().map(u8::to_ascii_lowercase));
    let known = schema::find(&out[start..]);
    if let Some(known) = known {
        out.truncate(start);
        out.extend_from_slice(known.usual_name.as_bytes());
    }
    out.push(b'=');
    let start = out.len();
    text::normalize(part.value, known.map_or(Syntax::Text, |it| it.syntax), Ends::BOTH, out);
    let is_special = |byte: &u8| matches!(byte, b',' | b'+' | b'\\');
    if out[start..].iter().any(is_special) {
        for byte in out.split_off(start) {
            match is_special(&byte) {
                true => out.extend(format!("\\{byte:02x}").bytes()),
                false => out.push(byte),
            }
        }
    }
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b',' | b';' | b'+')
}

fn after_spaces(text: &[u8], at: usize) -> usize {
    text.len() - text[at..].trim_ascii_start().len()
}

impl FromStr for Dn {
    type Err = DnError;

    fn from_str(text: &str) -> Result<Dn, DnError> {
        let mut normal = Vec::new();
        DnReader::default().normalize(text.as_bytes(), &mut normal)?;
        Ok(Dn { text: text.to_owned(), normal })
    }
}

impl PartialEq for Dn {
    fn eq(&self, other: &Dn) -> bool {
        self.normal == other.normal
    }
}

impl Eq for Dn {}

impl Hash for Dn {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.normal.hash(state);
    }
}

impl fmt::Display for Dn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
