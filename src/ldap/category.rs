//! Active Directory's `(objectCategory=person)`, in which a class stands for the DN of its category.

use crate::notation::is_attribute_name;

/// The classes of the standard schema whose category is another's.
const SHARED: [(&str, &str); 5] = [
    ("user", "person"),
    ("contact", "person"),
    ("inetorgperson", "person"),
    ("organizationalperson", "person"),
    ("domain", "domaindns"),
];

/// The names that may start its DN, in lower case. They have no hyphens, because the class
/// `organizationalUnit` is `CN=Organizational-Unit`.
#[derive(Clone, Debug)]
pub(super) struct Category(Vec<Vec<u8>>);

impl Category {
    /// None if `class` is no bare name.
    pub(super) fn of(class: &[u8]) -> Option<Category> {
        let class = class.trim_ascii().to_ascii_lowercase();
        if !class.first()?.is_ascii_alphabetic() || !is_attribute_name(&class) {
            return None;
        }
        let own: Vec<u8> = without_hyphens(&class).collect();
        let shared = SHARED.iter().filter(|(it, _)| it.as_bytes() == own);
        let shared = shared.map(|(_, category)| category.as_bytes().to_vec());
        Some(Category(shared.chain([own.clone()]).collect()))
    }

    /// `dn` is in normal form.
    pub(super) fn is_named_by(&self, dn: &[u8]) -> bool {
        let Some(rest) = dn.strip_prefix(b"cn=") else { return false };
        let name = || without_hyphens(rest).take_while(|&byte| byte != b',');
        self.0.iter().any(|wanted| name().eq(wanted.iter().copied()))
    }
}

fn without_hyphens(text: &[u8]) -> impl Iterator<Item = u8> {
    text.iter().copied().filter(|&byte| byte != b'-')
}
