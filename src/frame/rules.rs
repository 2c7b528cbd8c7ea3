use crate::filter::Path;
use crate::notation::Attribute;

/// How records are laid out in an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputLayout {
    /// Any of the others, as the input shows.
    #[default]
    Auto,
    /// A line may hold only whole objects, which are judged once it ends.
    Lines,
    /// Line ends mean nothing, and each object is judged at its closing brace. The elements of an
    /// array are records too.
    Stream,
    /// LDIF entries (RFC 2849), judged by the values of one attribute.
    Ldif,
}

/// What counts as a record.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) layout: InputLayout,
    pub(crate) allow_prefix: bool,
    pub(crate) attribute: Option<Attribute>,
    /// Where the records are in each wrapper, if the input has those.
    pub(crate) records: Option<Path>,
    /// The size of the largest record.
    pub(crate) limit: usize,
}

impl Rules {
    pub(crate) const DEFAULT_LIMIT: usize = 256 << 20;
}

impl Default for Rules {
    fn default() -> Rules {
        Rules {
            layout: InputLayout::Auto,
            allow_prefix: false,
            attribute: None,
            records: None,
            limit: Rules::DEFAULT_LIMIT,
        }
    }
}
