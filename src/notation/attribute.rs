use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

/// An LDAP attribute description (RFC 4512, section 2.5): a name or an OID, and any options. As on
/// most servers, `_` is allowed too. No other text is accepted, so none can change the structure
/// of an LDAP filter. Equality ignores case.
///
/// ```
/// use jsonfilter::Attribute;
///
/// assert!("emailJSON;lang-en".parse::<Attribute>().is_ok());
/// assert!("a)(uid=*".parse::<Attribute>().is_err());
/// assert_eq!("mail".parse::<Attribute>(), "MAIL".parse());
/// ```
#[derive(Clone, Debug)]
pub struct Attribute(String);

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
        &self.0
    }

    /// Whether `description` has this type and at least these options, in any case.
    pub(crate) fn covers(&self, description: &[u8]) -> bool {
        let mut ours = self.0.split(';').map(str::as_bytes);
        let mut theirs = description.split(|&byte| byte == b';');
        ours.next()
            .zip(theirs.next())
            .is_some_and(|(ours, theirs)| ours.eq_ignore_ascii_case(theirs))
            && ours.all(|option| theirs.clone().any(|other| option.eq_ignore_ascii_case(other)))
    }
}

impl FromStr for Attribute {
    type Err = AttributeError;

    fn from_str(text: &str) -> Result<Attribute, AttributeError> {
        let is_key = |key: &str| {
            !key.is_empty()
                && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
        };
        let is_arc = |arc: &str| {
            arc == "0"
                || !arc.is_empty()
                    && !arc.starts_with('0')
                    && arc.bytes().all(|byte| byte.is_ascii_digit())
        };
        let mut parts = text.split(';');
        let name = parts.next().unwrap_or_default();
        let is_word = is_key(name) && name.as_bytes()[0].is_ascii_alphabetic();
        let is_oid = name.contains('.') && name.split('.').all(is_arc);
        if (is_word || is_oid) && parts.all(is_key) {
            Ok(Attribute(text.to_owned()))
        } else {
            Err(AttributeError)
        }
    }
}

impl PartialEq for Attribute {
    fn eq(&self, other: &Attribute) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
    }
}

impl Eq for Attribute {}

impl Hash for Attribute {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_ascii_lowercase().hash(state);
    }
}

impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
