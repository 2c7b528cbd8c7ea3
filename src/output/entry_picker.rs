//! Picking fields from an LDIF entry, where a path is an attribute's name or `dn`.

use super::{RecordBytes, RenderError};
use crate::filter::{Column, Fields};
use crate::frame::visit_ldif_values;
use crate::ldap::spellings;
use crate::matcher::{Picked, Picks};
use crate::notation::Attribute;

#[derive(Default)]
pub(super) struct EntryPicker {
    /// Each attribute under each of its names, with the number of its field.
    attributes: Vec<(usize, Attribute)>,
    dn_fields: Vec<usize>,
    file_fields: Vec<usize>,
    picks: Picks,
    decoded: Vec<u8>,
}

impl EntryPicker {
    /// A path that could be no attribute finds nothing.
    pub(super) fn new(fields: &Fields) -> EntryPicker {
        let mut picker = EntryPicker::default();
        for (field, column) in fields.0.iter().enumerate() {
            let name = column.name().to_string();
            if *column == Column::File {
                picker.file_fields.push(field);
            } else if name.eq_ignore_ascii_case("dn") {
                picker.dn_fields.push(field);
            } else if let Ok(attribute) = name.parse() {
                picker.attributes.extend(spellings(&attribute).into_iter().map(|it| (field, it)));
            }
        }
        picker
    }

    pub(super) fn pick(
        &mut self,
        entry: &RecordBytes,
        file_name: &str,
    ) -> Result<Picked<'_>, RenderError> {
        let EntryPicker { attributes, dn_fields, file_fields, picks, decoded } = self;
        picks.clear();
        for &field in &*dn_fields {
            picks.add_string(field, &String::from_utf8_lossy(entry.dn().unwrap_or_default()));
        }
        file_fields.iter().for_each(|&field| picks.add_string(field, file_name));
        let is_wanted = |name: &[u8]| attributes.iter().any(|(_, it)| it.covers(name));
        let add = |name: &[u8], text: &str| {
            let fields = attributes.iter().filter(|(_, it)| it.covers(name));
            fields.for_each(|&(field, _)| picks.add_string(field, text));
        };
        visit_ldif_values(entry.raw, is_wanted, decoded, add)
            .map_err(|_| RenderError::NotBase64)?;
        Ok(picks.finish_record())
    }
}
