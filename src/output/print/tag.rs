//! A record with the names of the rules that it meets as its last member: `--tag`.

use std::ops::Range;

use memchr::memmem;

use crate::json::reader::value_end;
use crate::json::{JsonStyle, string};
use crate::logger::Own;
use crate::output::RenderError;
use crate::output::view::RecordView;
use crate::text::Text;

pub(super) struct Tagger {
    name: Text,
    /// The name in quotes, as it is written.
    spelled: String,
    buffer: Vec<u8>,
}

impl Tagger {
    pub(super) fn new(name: &Text) -> Tagger {
        let mut spelled = String::new();
        string::write_least_escaped(name, &mut spelled);
        Tagger { name: name.clone(), spelled, buffer: Vec::new() }
    }

    /// Appends `json`, compact and with the tag of `record`.
    pub(super) fn write(
        &mut self,
        json: &[u8],
        record: &mut RecordView,
        out: &mut Vec<u8>,
    ) -> Result<(), RenderError> {
        let start = out.len();
        JsonStyle::Compact.write(json, out);
        out.pop();
        if self.may_be_in(&out[start..]) {
            let object = out.split_off(start);
            out.push(b'{');
            for member in self.other_members(&object) {
                out.extend((out.len() > start + 1).then_some(b','));
                out.extend_from_slice(&object[member]);
            }
        }
        out.extend((out.len() > start + 1).then_some(b','));
        out.extend_from_slice(self.spelled.as_bytes());
        out.extend_from_slice(b":[");
        for (number, name) in record.rule_names(0)?.enumerate() {
            out.extend((number > 0).then_some(b','));
            out.extend_from_slice(name);
        }
        out.extend_from_slice(b"]}");
        Ok(())
    }

    fn may_be_in(&self, json: &[u8]) -> bool {
        let spellings = [self.spelled.as_bytes(), br"\u", br"\/"];
        spellings.iter().any(|it| memmem::find(json, it).is_some())
    }

    /// Those with another name, in an object that is compact and has lost its closing brace.
    fn other_members(&mut self, object: &[u8]) -> Vec<Range<usize>> {
        let end_of = |start| value_end(object, start).expect("the record is valid");
        let (mut members, mut start) = (Vec::new(), 1);
        while start < object.len() {
            let colon = end_of(start);
            let end = end_of(colon + 1);
            let name = string::unescaped(&object[start + 1..colon - 1], &mut self.buffer);
            members.extend((name != self.name.wtf8()).then_some(start..end));
            start = end + 1;
        }
        members
    }
}

/// The object that stands for a `line` of text.
pub(super) fn object_of_text(line: &[u8]) -> Vec<u8> {
    let mut object = format!("{{\"{}\":", Own::Message.name()).into_bytes();
    string::write_quoted(String::from_utf8_lossy(line).as_bytes(), &mut object);
    object.push(b'}');
    object
}
