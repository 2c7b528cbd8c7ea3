use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// An LDAP attribute description (RFC 4512, section 2.5): a name or an OID, and any options. As on
/// most servers, `_` is allowed too. No other text is accepted, so none can change the structure
/// of an LDAP filter. Equality ignores case.
///
/// ```
/// use jsonfilter::filters::Attribute;
///
/// assert!("emailJSON;lang-en".parse::<Attribute>().is_ok());
/// assert!("a)(uid=*".parse::<Attribute>().is_err());
/// assert_eq!("mail".parse::<Attribute>(), "MAIL".parse());
/// ```
#[derive(Clone, Debug)]
pub struct Attribute {
    description: String,
    name_length: usize,
}

/// A text is not an LDAP attribute description.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "not an LDAP attribute description: expected a letter and then letters, digits and hyphens \
     (or an OID), with any options after `;`"
)]
#[non_exhaustive]
pub struct AttributeError;

impl Attribute {
    /// The description as it was written.
    pub fn as_str(&self) -> &str {
        &self.description
    }

    /// The description less its options.
    pub(crate) fn name(&self) -> &str {
        &self.description[..self.name_length]
    }

    /// The same options after another valid `name`.
    pub(crate) fn renamed(&self, name: &str) -> Attribute {
        Attribute { description: name.to_owned() + self.options(), name_length: name.len() }
    }

    /// Whether `description` has this type and at least these options, in any case.
    #[inline]
    #[doc(hidden)]
    pub fn covers(&self, description: &[u8]) -> bool {
        let Some((name, options @ ([] | [b';', ..]))) =
            description.split_at_checked(self.name_length)
        else {
            return false;
        };
        let is_there = |ours: &str| {
            options.split(|&byte| byte == b';').any(|it| it.eq_ignore_ascii_case(ours.as_bytes()))
        };
        // This is asked of every line of an export, and the case is mostly the same.
        let ours = self.name().as_bytes();
        (name == ours || name.eq_ignore_ascii_case(ours))
            && (self.options().is_empty() || self.options()[1..].split(';').all(is_there))
    }

    /// Each has a `;` before it.
    fn options(&self) -> &str {
        &self.description[self.name_length..]
    }
}

/// Whether this is a description that has no options.
pub(crate) fn is_attribute_name(name: &[u8]) -> bool {
    let is_arc = |arc: &[u8]| {
        matches!(arc, [b'0'] | [b'1'..=b'9', ..]) && arc.iter().all(u8::is_ascii_digit)
    };
    match name.first() {
        Some(first) if first.is_ascii_alphabetic() => is_key(name),
        _ => name.contains(&b'.') && name.split(|&byte| byte == b'.').all(is_arc),
    }
}

fn is_key(key: &[u8]) -> bool {
    !key.is_empty() && key.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(byte))
}

impl FromStr for Attribute {
    type Err = AttributeError;

    fn from_str(text: &str) -> Result<Attribute, AttributeError> {
        let mut parts = text.split(';').map(str::as_bytes);
        let name = parts.next().unwrap_or_default();
        if is_attribute_name(name) && parts.all(is_key) {
            Ok(Attribute { description: text.to_owned(), name_length: name.len() })
        } else {
            Err(AttributeError)
        }
    }
}

impl PartialEq for Attribute {
    fn eq(&self, other: &Attribute) -> bool {
        self.description.eq_ignore_ascii_case(&other.description)
    }
}

impl Eq for Attribute {}

impl Hash for Attribute {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.description.to_ascii_lowercase().hash(state);
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.description)
    }
}
