//! The well-known attributes: their other names, and how their values compare.

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::notation::Attribute;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Syntax {
    Text,
    ExactText,
    /// Text without its spaces and hyphens.
    Telephone,
    /// Text without its spaces.
    Digits,
    /// Lines of text, with `$` between.
    Address,
    Dn,
    Time,
    Bytes,
    /// Text, unless both sides are integers or times.
    Unknown,
}

/// Each word is one attribute, with `/` between its names. Most are from RFC 4512, 4519, 4524 and
/// 2798, and those with no OID from the common servers.
const TABLE: [(Syntax, &str); 8] = [
    (
        Syntax::Text,
        "objectClass/2.5.4.0 cn/commonName/2.5.4.3 sn/surname/2.5.4.4 serialNumber/2.5.4.5 \
         c/countryName/2.5.4.6 l/localityName/2.5.4.7 st/stateOrProvinceName/2.5.4.8 \
         street/streetAddress/2.5.4.9 o/organizationName/2.5.4.10 \
         ou/organizationalUnitName/2.5.4.11 title/2.5.4.12 description/2.5.4.13 \
         businessCategory/2.5.4.15 postalCode/2.5.4.17 postOfficeBox/2.5.4.18 \
         physicalDeliveryOfficeName/2.5.4.19 givenName/gn/2.5.4.42 initials/2.5.4.43 \
         uid/userid/0.9.2342.19200300.100.1.1 mail/rfc822Mailbox/0.9.2342.19200300.100.1.3 \
         drink/favouriteDrink/0.9.2342.19200300.100.1.5 roomNumber/0.9.2342.19200300.100.1.6 \
         dc/domainComponent/0.9.2342.19200300.100.1.25 carLicense/2.16.840.1.113730.3.1.1 \
         departmentNumber/2.16.840.1.113730.3.1.2 employeeNumber/2.16.840.1.113730.3.1.3 \
         employeeType/2.16.840.1.113730.3.1.4 displayName/2.16.840.1.113730.3.1.241",
    ),
    (Syntax::ExactText, "labeledURI/1.3.6.1.4.1.250.1.57"),
    (
        Syntax::Telephone,
        "telephoneNumber/2.5.4.20 facsimileTelephoneNumber/fax/2.5.4.23 \
         homePhone/homeTelephoneNumber/0.9.2342.19200300.100.1.20 \
         mobile/mobileTelephoneNumber/0.9.2342.19200300.100.1.41 \
         pager/pagerTelephoneNumber/0.9.2342.19200300.100.1.42",
    ),
    (Syntax::Digits, "x121Address/2.5.4.24 internationalISDNNumber/2.5.4.25"),
    (
        Syntax::Address,
        "postalAddress/2.5.4.16 registeredAddress/2.5.4.26 \
         homePostalAddress/0.9.2342.19200300.100.1.39",
    ),
    (
        Syntax::Dn,
        "aliasedObjectName/2.5.4.1 member/2.5.4.31 owner/2.5.4.32 roleOccupant/2.5.4.33 \
         seeAlso/2.5.4.34 distinguishedName/2.5.4.49 uniqueMember/2.5.4.50 \
         manager/0.9.2342.19200300.100.1.10 documentAuthor/0.9.2342.19200300.100.1.14 \
         secretary/0.9.2342.19200300.100.1.21 associatedName/0.9.2342.19200300.100.1.38 \
         creatorsName/2.5.18.3 modifiersName/2.5.18.4 subschemaSubentry/2.5.18.10 \
         entryDN memberOf isMemberOf managedBy directReports objectCategory pwdPolicySubentry",
    ),
    (
        Syntax::Time,
        "createTimestamp/2.5.18.1 modifyTimestamp/2.5.18.2 whenCreated whenChanged pwdChangedTime",
    ),
    (
        Syntax::Bytes,
        "userPassword/2.5.4.35 userCertificate/2.5.4.36 jpegPhoto/0.9.2342.19200300.100.1.60 \
         objectGUID objectSid",
    ),
];

#[derive(Clone, Copy)]
pub(super) struct Known {
    /// A word of the table.
    names: &'static str,
    pub(super) usual_name: &'static str,
    pub(super) syntax: Syntax,
}

/// `name` is in lower case, and has no options.
pub(super) fn find(name: &[u8]) -> Option<Known> {
    static BY_NAME: LazyLock<HashMap<Vec<u8>, Known>> = LazyLock::new(|| {
        let mut by_name = HashMap::default();
        for (syntax, words) in TABLE {
            for names in words.split(' ') {
                let known =
                    Known { names, usual_name: names.split('/').next().unwrap_or(names), syntax };
                by_name.extend(names.split('/').map(|it| (it.to_ascii_lowercase().into(), known)));
            }
        }
        by_name
    });
    BY_NAME.get(name).copied()
}

fn known(attribute: &Attribute) -> Option<Known> {
    find(attribute.name().to_ascii_lowercase().as_bytes())
}

pub(super) fn syntax(attribute: &Attribute) -> Syntax {
    known(attribute).map_or(Syntax::Unknown, |known| known.syntax)
}

/// `attribute` under each of its names.
pub(crate) fn spellings(attribute: &Attribute) -> Vec<Attribute> {
    match known(attribute) {
        Some(known) => known.names.split('/').map(|name| attribute.renamed(name)).collect(),
        None => vec![attribute.clone()],
    }
}
