//! The loggers that the usual names alone would get wrong, or might.
//!
//! To add one, write its row, add a line to `tests/loggers.jsonl`, and let
//! `TRYCMD=overwrite cargo test --lib logger` rewrite the list in `docs/loggers.md`.

use super::Level::{self, *};
use super::Own;
use super::scale::{OPEN_TELEMETRY, PINO, SYSLOG, Scale, numbers, words};

/// A list has spaces between its paths, of which the first that holds one counts. A path has `/`
/// between its names, since a name may have a dot. In an array, the name `0` is the first element.
/// `?a` is sought only once the row fits, which suits a name that other loggers' payloads are full of.
pub(super) struct Logger {
    #[cfg_attr(not(test), expect(dead_code, reason = "a test writes it into the manual"))]
    pub(super) name: &'static str,
    /// A record is this logger's if it has all the members of one of these lists. `!a` must be
    /// missing, `^a` must come first, and `#a` must hold a number.
    pub(super) known_by: &'static [&'static str],
    pub(super) time: &'static str,
    pub(super) level: &'static str,
    pub(super) message: &'static str,
    pub(super) scale: Option<&'static Scale>,
    /// The level of a record that has none of the fields for one. If `level` names no field, the
    /// usual ones count.
    pub(super) default_level: Option<Level>,
    /// What it writes before a payload, which may then repeat the name. Elsewhere the last counts.
    pub(super) writes_first: &'static [Own],
    /// Where a message's template is, and the object that fills its holes. Empty is the record.
    pub(super) template: Option<(&'static str, &'static str)>,
}

/// Every row that fits a record is tried, in this order, and then the usual names are. Each name here
/// costs a little in every record that has it, so rare names make the best marks.
#[rustfmt::skip]
pub(super) const LOGGERS: &[Logger] = &[
    // .NET
    logger("Serilog, compact", &["@t @mt", "@t @m"], "@t", "@l", "@m")
        .default_level(Info).template("@mt", ""),
    logger("Serilog, JsonFormatter", &["Timestamp MessageTemplate"],
        "Timestamp", "Level", "RenderedMessage").template("MessageTemplate", "Properties"),
    logger(".NET console", &["LogLevel Category"], "Timestamp", "LogLevel", "Message"),
    logger("Windows events", &["ProviderName TimeCreated"],
        "TimeCreated", "Level LevelDisplayName", "Message").scale(&WINDOWS),

    // JavaScript
    logger("pino, bunyan", &["level time pid hostname"], "time", "level", "msg").scale(&PINO)
        .writes_first(&[Own::Time, Own::Level]),
    logger("roarr", &["context sequence version"], "time", "context/logLevel", "message")
        .scale(&PINO),
    logger("log4js", &["startTime categoryName"], "startTime", "level/levelStr", "data/0"),
    logger("tslog", &["_meta 0", "_logMeta 0"], "_meta/date _logMeta/date",
        "_meta/logLevelName _logMeta/logLevelName", "0"),
    logger("consola", &["date args type level !time !timestamp"],
        "date", "type level", "args/0").scale(&CONSOLA),

    // Go
    logger("hclog", &["@level @message"], "@timestamp", "@level", "@message"),
    // It wraps PostgreSQL's record in one of zap's, so it comes first.
    logger("CloudNativePG", &["ts logger logging_pod record"],
        "ts", "record/error_severity", "record/message"),
    logger("zap, go-kit", &["level ts caller msg", "level #ts logger msg"], "ts", "level", "msg")
        .writes_first(&Own::ALL),
    logger("zap, development", &["L T M"], "T", "L", "M"),
    logger("slog", &["^time level msg"], "time", "level", "msg").writes_first(&Own::ALL),
    logger("log15", &["t lvl msg"], "t", "lvl", "msg"),
    logger("Kubernetes, info", &["#ts caller msg #v !level !lvl !severity"], "ts", "v", "msg")
        .scale(&VERBOSITY),
    logger("Kubernetes, errors", &["#ts caller msg err !v"], "ts", "", "msg").default_level(Error),

    // Python
    logger("Python's logging", &["levelname message"],
        "@timestamp timestamp time created asctime", "levelname", "message"),
    logger("loguru", &["^text record"],
        "record/time/repr", "record/level/name", "record/message"),
    logger("structlog", &["event level timestamp !message !msg !@timestamp"],
        "timestamp", "level", "event"),

    // Java, PHP, Rust and Haskell
    logger("log4j 2", &["instant loggerName", "timeMillis loggerName"],
        "instant timeMillis", "level", "message logEvent/message"),
    logger("Logback", &["sequenceNumber loggerName"],
        "timestamp", "level", "formattedMessage message"),
    logger("Monolog", &["message channel context"], "datetime", "level_name level", "message")
        .scale(&MONOLOG),
    logger("tracing", &["timestamp level fields target"], "timestamp", "level", "fields/message"),
    logger("katip", &["at sev msg"], "at", "sev", "msg"),

    // Formats that many write
    logger("Elastic Common Schema", &["@timestamp ecs.version", "@timestamp ecs"],
        "@timestamp", "log.level log/level", "message"),
    logger("Logstash", &["@timestamp @version"], "@timestamp", "level", "message"),
    logger("GELF", &["short_message version", "short_message !message !msg"],
        "timestamp", "level", "short_message").scale(&SYSLOG),
    logger("OpenTelemetry, OTLP", &["timeUnixNano body", "observedTimeUnixNano body"],
        "timeUnixNano observedTimeUnixNano", "severityText severityNumber",
        "body/stringValue body").scale(&OPEN_TELEMETRY),
    logger("OpenTelemetry, Go", &["Severity SeverityText Body"],
        "Timestamp ObservedTimestamp", "SeverityText Severity", "Body/Value Body")
        .scale(&OPEN_TELEMETRY),
    logger("journald", &["__REALTIME_TIMESTAMP MESSAGE"],
        "__REALTIME_TIMESTAMP", "PRIORITY", "MESSAGE").scale(&SYSLOG),
    logger("Google Cloud Logging", &["insertId timestamp"],
        "timestamp", "severity", "textPayload jsonPayload/message jsonPayload/msg"),
    logger("Datadog", &["ddsource !level !severity", "ddtags !level !severity"],
        "", "?status", "message"),

    // Programs
    logger("MongoDB", &["t s c ctx"], "t", "s", "msg"),
    logger("PostgreSQL", &["error_severity message"],
        "timestamp log_time", "error_severity", "message"),
    logger("MySQL", &["#prio err_code"], "time ts", "label prio", "msg").scale(&MYSQL),
    logger("ClickHouse", &["date_time logger_name query_id"], "date_time", "level", "message")
        .scale(&POCO),
    logger("CockroachDB", &["t sev g f"], "t", "sev", "message"),
    logger("FoundationDB", &["Severity Time Type Machine"], "Time", "Severity", "Type")
        .scale(&FOUNDATION_DB),
    logger("Kibana 7", &["type @timestamp tags pid !level"], "@timestamp", "tags", "message"),
    logger("Nextcloud", &["reqId level remoteAddr"], "time", "level", "message").scale(&NEXTCLOUD),
    logger("osquery", &["hostIdentifier unixTime"], "unixTime", "severity", "message").scale(&GLOG),
    logger("Falco", &["rule priority output !level !severity !msg"], "time", "priority", "output"),
    logger("Vector", &["source_type metadata"], "timestamp", "metadata/level", "message"),
    logger("Kubernetes events", &["involvedObject reason"],
        "lastTimestamp eventTime", "type", "message").scale(&words(&[("Normal", Info)])),
    logger("macOS unified log", &["eventMessage messageType"],
        "timestamp", "messageType", "eventMessage")
        .scale(&words(&[("Default", Notice), ("Fault", Critical)])),

    // So many loggers have these three names that all the others come first.
    logger("winston and others", &["level message timestamp !@timestamp"],
        "timestamp", "level", "message"),
];

const WINDOWS: Scale = numbers(&[
    (0..=0, Info),
    (1..=1, Critical),
    (2..=2, Error),
    (3..=3, Warn),
    (4..=4, Info),
    (5..=5, Trace),
]);

const CONSOLA: Scale =
    numbers(&[(0..=0, Error), (1..=1, Warn), (2..=3, Info), (4..=4, Debug), (5..=5, Trace)]);

const VERBOSITY: Scale = numbers(&[(0..=0, Info), (1..=99, Debug)]);

const MONOLOG: Scale = numbers(&[
    (100..=100, Debug),
    (200..=200, Info),
    (250..=250, Notice),
    (300..=300, Warn),
    (400..=400, Error),
    (500..=600, Critical),
]);

const MYSQL: Scale = Scale {
    numbers: &[(0..=0, Notice), (1..=1, Error), (2..=2, Warn), (3..=3, Info)],
    words: &[("System", Notice), ("Note", Info)],
};

const POCO: Scale = numbers(&[
    (1..=2, Critical),
    (3..=3, Error),
    (4..=4, Warn),
    (5..=5, Notice),
    (6..=6, Info),
    (7..=7, Debug),
    (8..=9, Trace),
]);

const FOUNDATION_DB: Scale =
    numbers(&[(0..=9, Debug), (10..=19, Info), (20..=39, Warn), (40..=40, Error)]);

const NEXTCLOUD: Scale =
    numbers(&[(0..=0, Debug), (1..=1, Info), (2..=2, Warn), (3..=3, Error), (4..=4, Critical)]);

const GLOG: Scale = numbers(&[(0..=0, Info), (1..=1, Warn), (2..=2, Error), (3..=3, Critical)]);

const fn logger(
    name: &'static str,
    known_by: &'static [&'static str],
    time: &'static str,
    level: &'static str,
    message: &'static str,
) -> Logger {
    let (scale, default_level, template) = (None, None, None);
    Logger {
        name,
        known_by,
        time,
        level,
        message,
        scale,
        default_level,
        writes_first: &[],
        template,
    }
}

impl Logger {
    const fn scale(self, scale: &'static Scale) -> Logger {
        Logger { scale: Some(scale), ..self }
    }

    const fn default_level(self, level: Level) -> Logger {
        Logger { default_level: Some(level), ..self }
    }

    const fn writes_first(self, writes_first: &'static [Own]) -> Logger {
        Logger { writes_first, ..self }
    }

    const fn template(self, at: &'static str, properties: &'static str) -> Logger {
        Logger { template: Some((at, properties)), ..self }
    }
}
