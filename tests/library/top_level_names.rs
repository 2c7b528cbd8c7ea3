//! The names that programs import from the top of the crate. Most are documented only in a module, so
//! nothing else would notice if one went missing. This passes if it compiles.

#![expect(unused_imports)]

use jsonfilter::{
    Attribute, AttributeError, Case, Clock, Comparison, CountRow, Counts, DecodeError, Decoder,
    DigitLimitError, Dn, DnError, Elements, Encoding, EncodingError, Explainer, Explanation,
    Fields, Filter, FilterError, Glob, GlobError, Input, InputLayout, InvalidRecord, JsonStyle,
    LdapFilter, LdapSearch, Level, LevelError, MAX_TEXT_SIZE, MatchError, Matcher, MatchingRule,
    Narrowing, Normalization, Notice, Number, Object, OutputFormat, ParsedFilter, ParsedQuery,
    Parser, Path, Pattern, PatternError, PieceKind, Query, Record, Remedy, RenderError, RowStyle,
    Scope, Search, SearchError, Searcher, Simd, SimdError, Sink, Slip, StepLimitError, Substring,
    Summary, Survey, SurveyRow, SyntaxError, Text, Time, TimeError, TimeStep, TokenKind, Turn,
    Value, ValueType, Walk, decode_text, json_tokens,
};
