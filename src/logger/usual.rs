//! The fields that are tried in any record, after those of its logger. They are written as in
//! `table.rs`.

use super::Own;

pub(super) struct Usual {
    /// These come first, and `--loose` forgives their case.
    pub(super) common: &'static str,
    /// Each stands for all the ways to join its words: `log_level` is also `logLevel`, `LogLevel`,
    /// `loglevel`, `LOG_LEVEL` and `LOGLEVEL`.
    pub(super) in_any_style: &'static str,
    pub(super) rare: &'static str,
}

const TIME: Usual = Usual {
    common: "@timestamp timestamp time ts @t t datetime date eventTime created_at \
             __REALTIME_TIMESTAMP timeUnixNano observedTimeUnixNano",
    in_any_style: "timestamp time ts time_stamp date_time date event_time log_time log_timestamp \
                   created_at time_unix_nano observed_time_unix_nano observed_timestamp \
                   time_millis timestamp_ms timestamp_seconds unix_time logged_at written_at \
                   time_created time_generated start_time",
    rare: "T @time _time _timestamp _ts asctime created instant syslog/timestamp time_iso8601 \
           time_local msec timereported ISODATE ibm_datetime requestReceivedTimestamp \
           EdgeStartTimestamp started_at published epoch",
};

const LEVEL: Usual = Usual {
    common: "level severity log.level log/level levelname level_name loglevel lvl severityText \
             error_severity @l PRIORITY severityNumber",
    in_any_style: "level severity level_name log_level lvl severity_text error_severity \
                   severity_name severity_label severity_level level_str severity_number \
                   level_no level_value",
    rare: "@level _level @severity level/name level/label log_level/name syslog/severity \
           @fields/level syslogseverity-text syslogseverity syslog_severity",
};

const MESSAGE: Usual = Usual {
    common: "msg message",
    in_any_style: "msg message log_message rendered_message formatted_message short_message \
                   display_message event_message text_payload",
    rare: "@message @msg @m _msg _message event fields/message fields/msg message/text \
           jsonPayload/message logEvent/message engine/message body/stringValue log text body \
           Body",
};

pub(super) fn of(own: Own) -> &'static Usual {
    [&TIME, &LEVEL, &MESSAGE][own as usize]
}

/// The ways to write a name that is given in snake case. Some may be the same.
pub(super) fn styles(name: &str) -> [String; 6] {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    let pascal: String = name.split('_').map(capitalised).collect();
    let camel = name[..1].to_owned() + &pascal[1..];
    let (lower, upper) = (pascal.to_ascii_lowercase(), pascal.to_ascii_uppercase());
    [name.to_owned(), camel, pascal, lower, name.to_ascii_uppercase(), upper]
}
