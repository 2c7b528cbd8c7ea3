use crate::json::ValueType;

/// The `expectedType` of a containsField filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TypeSet(u8);

impl TypeSet {
    pub(crate) const NONE: TypeSet = TypeSet(0);
    pub(crate) const ALL: TypeSet = TypeSet((1 << ValueType::ALL.len()) - 1);
    pub(crate) const ARRAY: TypeSet =
        TypeSet(bit(ValueType::EmptyArray) | bit(ValueType::NonEmptyArray));
    /// What SCIM counts as present.
    pub(crate) const PRESENT: TypeSet =
        TypeSet(TypeSet::ALL.0 & !bit(ValueType::Null) & !bit(ValueType::EmptyArray));

    pub(crate) fn contains(self, member: ValueType) -> bool {
        self.0 & bit(member) != 0
    }

    pub(crate) fn union(self, other: TypeSet) -> TypeSet {
        TypeSet(self.0 | other.0)
    }

    /// The members, in the order of their names.
    pub(crate) fn iter(self) -> impl Iterator<Item = ValueType> {
        ValueType::ALL.into_iter().filter(move |&member| self.contains(member))
    }
}

const fn bit(member: ValueType) -> u8 {
    1 << member as u8
}

impl FromIterator<ValueType> for TypeSet {
    fn from_iter<I: IntoIterator<Item = ValueType>>(members: I) -> TypeSet {
        TypeSet(members.into_iter().fold(0, |bits, member| bits | bit(member)))
    }
}
