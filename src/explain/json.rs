//! An explanation for programs to read.

use super::tree::{Explanation, Found, Node};
use crate::filter::RouteStep;
use crate::filter::evaluate::Verdict;
use crate::json::Value;
use crate::json::locate::{Step, Way};
use crate::text::Text;

impl Explanation {
    /// The explanation as an object that has these members, and may gain others:
    ///
    /// | member | holds |
    /// |---|---|
    /// | `matched` | `true`, `false`, or `null` if a pattern ran out of steps |
    /// | `filterType` | the type of this part, the operator of a local test, `"len"`, `"field"`, `"text"` or `"inside"` |
    /// | `test` | the part, as the text rendering shows it |
    /// | `field` | the names of its path, with `null` for a `*` and a number for an index, or of the field that gave `%time`, `%level` or `%message`; or `null` |
    /// | `pointer` | the JSON Pointer (RFC 6901) of the object that it was tried on |
    /// | `found` | the values at its path, each as `pointer`, `value` and `matched` |
    /// | `reason` | `null`, or a stable `kind` and a `message` |
    /// | `parts` | the explanations of its parts; for objectMatches, one for each object |
    /// | `repeated` | if any: the names of its path that the record has more than once |
    /// | `omitted` | if any: how many more `found` or `parts` there are, in a huge record |
    ///
    /// NaN and the infinities are given as strings, so that any JSON parser can read it.
    pub fn to_json(&self) -> Value {
        let mut parts = Vec::new();
        for part in &self.0.parts {
            parts.push(part.to_json());
        }
        node(&self.0, parts)
    }
}

/// Kept out of the recursion, whose frames then stay small.
#[inline(never)]
fn node(node: &Node, parts: Vec<Value>) -> Value {
    let field = node.field.as_ref().map(|path| {
        Value::Array(
            path.steps()
                .map(|step| match step {
                    RouteStep::Name(name) => name.clone().into(),
                    RouteStep::Star => Value::Null,
                    RouteStep::Index(index) => index.0.into(),
                })
                .collect(),
        )
    });
    let reason = node.reason.as_ref().map(|reason| {
        object([("kind", reason.miss.name().into()), ("message", reason.message.clone().into())])
    });
    let repeated = (!node.repeated.is_empty())
        .then(|| ("repeated", array(&node.repeated, |name| name.clone().into())));
    let omitted = (node.omitted > 0).then(|| ("omitted", node.omitted.into()));
    let members = [
        ("matched", matched(&node.verdict)),
        ("filterType", node.filter_type.into()),
        ("test", node.label.clone().into()),
        ("field", field.unwrap_or(Value::Null)),
        ("pointer", pointer(&node.scope)),
        ("found", array(&node.found, found)),
        ("reason", reason.unwrap_or(Value::Null)),
        ("parts", parts.into()),
    ];
    Value::Object(members.into_iter().chain(repeated).chain(omitted).collect())
}

fn found(found: &Found) -> Value {
    object([
        ("pointer", pointer(&found.way)),
        ("value", strict(&found.value)),
        ("matched", matched(&found.verdict)),
    ])
}

fn matched(verdict: &Verdict) -> Value {
    verdict.map_or(Value::Null, Value::Bool)
}

fn pointer(way: &Way) -> Value {
    let mut pointer = Vec::new();
    for step in way.steps_after(&Way::default()) {
        pointer.push(b'/');
        match step {
            Step::Element(index) => pointer.extend(index.to_string().bytes()),
            Step::Member(name) => pointer.extend(name.wtf8().iter().flat_map(|byte| match byte {
                b'~' => b"~0",
                b'/' => b"~1",
                _ => std::slice::from_ref(byte),
            })),
        }
    }
    Text::from_wtf8(pointer).into()
}

fn strict(value: &Value) -> Value {
    let mut children = Vec::new();
    for child in value.children() {
        children.push(strict(child));
    }
    match value {
        Value::Number(number) if !number.is_finite() => number.as_str().into(),
        Value::Array(_) => children.into(),
        Value::Object(members) => {
            Value::Object(members.iter().map(|(name, _)| name.clone()).zip(children).collect())
        }
        _ => value.clone(),
    }
}

fn object<const N: usize>(members: [(&str, Value); N]) -> Value {
    Value::Object(members.into_iter().collect())
}

fn array<T>(items: &[T], to_value: impl Fn(&T) -> Value) -> Value {
    Value::Array(items.iter().map(to_value).collect())
}
