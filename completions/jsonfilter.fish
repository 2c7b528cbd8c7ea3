# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_jsonfilter_global_optspecs
    string join \n f/file= s/case-sensitive i/ignore-case E/encoding= rules= F/fixed-strings tz= time-format= loose v/invert-match m/max-count= follow allow-empty since= until= level= level-map= time-field= level-field= message-field= sorted c/count l/files-with-matches q/quiet n/line-number H/with-filename no-filename output= p color= stats no-progress fields= omit= tag= count-by= histogram= describe= sort-by= merge last= A/after-context= B/before-context= C/context= g/glob= r/recursive invalid= max-record-size= j/threads= input= allow-prefix records= inside= attr= ignore-name-case keep-value-case ignore-array-order strict no-warnings no-hints h/help V/version
end

function __fish_jsonfilter_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_jsonfilter_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_jsonfilter_using_subcommand
    set -l cmd (__fish_jsonfilter_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l rules -d 'Select what any of many named filters matches: those in a directory, or in a file\'s lines' -r -F
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l tz -d 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l time-format -d 'Also read times in this strptime format, such as \'%d.%m.%Y %H:%M:%S\'' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s m -l max-count -d 'Stop reading a file after N selected records' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l since -d 'Keep the records of TIME or later, such as 15m, 10:05 or 2025-03-01T10:05' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l until -d 'Keep the records of TIME or earlier' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l level -d 'Keep the records of LEVEL or worse, however the logger spells it' -r -f -a "trace\t''
debug\t''
info\t''
notice\t''
warn\t''
error\t''
critical\t''"
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l level-map -d 'Say what the levels in the records mean, such as 0=debug,1=info,W=warn' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l time-field -d 'Take each record\'s time from the first of PATHS that holds one' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l level-field -d 'The same for the level' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l message-field -d 'The same for the message' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l output -d 'How to print a record [default: raw]' -r -f -a "raw\t'Its line, byte for byte; a record of several lines becomes one'
log\t'A line for a person, with its time, level and message first'
compact\t'Without white space and comments'
pretty\t'Indented over several lines'
normalized\t'As `normalize --value` would'
dn\t'Only the DN of an LDIF entry'
tsv\t'Fields or counts, with tabs between and no header'
csv\t'Fields or counts for a spreadsheet, with a header'"
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l color -d 'When to use colour, which highlights the matching values' -r -f -a "auto\t''
always\t''
never\t''"
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l fields -d 'Print only these fields, such as ts,user.id, as one flat object' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l omit -d 'Print each record, compact, without the members at these paths' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l tag -d 'Print each record, compact, with the names of the --rules that it meets as the member NAME' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l count-by -d 'Count the records for each combination of values, most frequent first' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l histogram -d 'Count the records in each step of time, such as 30s, 5m, 1h, 1d or 1w' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l describe -d 'Give n, min, p50, p95, p99, max, mean and sum of the numbers at PATH' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l sort-by -d 'Print the records of all inputs in ascending order of these paths' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l last -d 'Print only the last N records or rows, sorted or not' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s A -l after-context -d 'Also print N records after each selected one' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s B -l before-context -d 'Also print N records before each selected one' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s C -l context -d 'Also print N records before and after' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s g -l glob -d 'In a directory or an archive, search only the files that match; with `!` before it, skip them' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l invalid -d 'What to do with text that is not a record [default: warn, or match with -p]' -r -f -a "warn\t'Report the first 10 and a total, go on, and exit with 2'
skip\t'Pass over it in silence'
pass\t'Print it in place, like a stack trace between log records; in LDIF, as a comment'
match\t'Search each line like a record whose %message is the line'
fail\t'Stop at the first, and exit with 2'"
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l max-record-size -d 'Treat a larger record as invalid' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s j -l threads -d 'How many threads to use [default: one for each core]' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l input -d 'How records are laid out' -r -f -a "auto\t'Tell from each input\'s first records'
lines\t'Judge each line at its end'
stream\t'Ignore line ends, and judge each object at its closing brace'
ldif\t'LDIF entries, with --attr'
container\t'A program\'s own lines in the log of a Docker or CRI container; other inputs as for auto'"
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l records -d 'Take the elements of the array at PATH for the records, as in {"items":[...]}' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l inside -d 'Apply the filter to the object, or string of JSON, at PATH in each record' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l attr -d 'The LDIF attribute whose values are JSON objects' -r
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s F -l fixed-strings -d 'Take FILTER, or each line of the -f file, as a text to find in any value'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l loose -d 'Forgive the case of names, dots for nesting, and "503" for 503; order durations by length'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s v -l invert-match -d 'Select the records that do not match'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l follow -d 'Go on with whatever is written later, through rotation, until interrupted'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l allow-empty -d 'Exit with 0 when nothing is selected'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l sorted -d 'Each input is oldest first, so read only the window of --since and --until'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s c -l count -d 'Print only how many records were selected in each file'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s l -l files-with-matches -d 'Print only the names of the files with a selected record'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s q -l quiet -d 'Print nothing, and exit with 0 at the first selected record'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s n -l line-number -d 'Put the number of its first line before each record'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s H -l with-filename -d 'Put the name of its file before each record'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l no-filename -d 'Undo -H, and leave the names out of -c'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s p -d 'Print each record as a line for a person; the same as --output log'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l stats -d 'Report records, bytes and time on standard error'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l no-progress -d 'Show no progress bar'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l merge -d 'Print the records of all inputs in time order; the same as --sort-by %time'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s r -l recursive -d 'Changes nothing: a directory is always searched to any depth'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l allow-prefix -d 'Let a line\'s record follow other text, such as a timestamp'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l ignore-name-case -d 'Lowercase the names of members'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l keep-value-case -d 'Do not lowercase strings'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l ignore-array-order -d 'Sort the elements of arrays'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -l no-hints -d 'Do not check the filter against the input'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "not __fish_jsonfilter_using_subcommand explain fields ldif-search normalize to-ldap to-json to-expr generate" -s V -l version -d 'Print version'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "explain" -d 'Say why each record matches or does not'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "fields" -d 'List the paths in the records, with their types and an example'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "ldif-search" -d 'Try a whole LDAP search on an LDIF export'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "normalize" -d 'Print the normalized form of a filter, or of any JSON value'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "to-ldap" -d 'Print a filter as an LDAP extensible-match filter'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "to-json" -d 'Print a filter as JSON'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "to-expr" -d 'Print a filter as a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_needs_command" -a "generate" -d 'Print the man page, or completions for a shell'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l rules -d 'Select what any of many named filters matches: those in a directory, or in a file\'s lines' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l tz -d 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l time-format -d 'Also read times in this strptime format, such as \'%d.%m.%Y %H:%M:%S\'' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s m -l max-count -d 'Explain only the first N records of each file' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l color -d 'When to use colour, which highlights the matching values' -r -f -a "auto\t''
always\t''
never\t''"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l since -d 'Keep the records of TIME or later, such as 15m, 10:05 or 2025-03-01T10:05' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l until -d 'Keep the records of TIME or earlier' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l level -d 'Keep the records of LEVEL or worse, however the logger spells it' -r -f -a "trace\t''
debug\t''
info\t''
notice\t''
warn\t''
error\t''
critical\t''"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l level-map -d 'Say what the levels in the records mean, such as 0=debug,1=info,W=warn' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l time-field -d 'Take each record\'s time from the first of PATHS that holds one' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l level-field -d 'The same for the level' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l message-field -d 'The same for the message' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s g -l glob -d 'In a directory or an archive, search only the files that match; with `!` before it, skip them' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l invalid -d 'What to do with text that is not a record [default: warn, or match with -p]' -r -f -a "warn\t'Report the first 10 and a total, go on, and exit with 2'
skip\t'Pass over it in silence'
pass\t'Print it in place, like a stack trace between log records; in LDIF, as a comment'
match\t'Search each line like a record whose %message is the line'
fail\t'Stop at the first, and exit with 2'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l max-record-size -d 'Treat a larger record as invalid' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s j -l threads -d 'How many threads to use [default: one for each core]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l input -d 'How records are laid out' -r -f -a "auto\t'Tell from each input\'s first records'
lines\t'Judge each line at its end'
stream\t'Ignore line ends, and judge each object at its closing brace'
ldif\t'LDIF entries, with --attr'
container\t'A program\'s own lines in the log of a Docker or CRI container; other inputs as for auto'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l records -d 'Take the elements of the array at PATH for the records, as in {"items":[...]}' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l inside -d 'Apply the filter to the object, or string of JSON, at PATH in each record' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l attr -d 'The LDIF attribute whose values are JSON objects' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s F -l fixed-strings -d 'Take FILTER, or each line of the -f file, as a text to find in any value'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l loose -d 'Forgive the case of names, dots for nesting, and "503" for 503; order durations by length'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l json -d 'Print one JSON object for each record, for scripts'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l allow-empty -d 'Exit with 0 when no record matches'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l sorted -d 'Each input is oldest first, so read only the window of --since and --until'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s r -l recursive -d 'Changes nothing: a directory is always searched to any depth'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l allow-prefix -d 'Let a line\'s record follow other text, such as a timestamp'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand explain" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s m -l max-count -d 'Look only at the first N records of each file' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s E -l encoding -d 'The encoding of the records, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l color -d 'When to use colour, which highlights the matching values' -r -f -a "auto\t''
always\t''
never\t''"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s g -l glob -d 'In a directory or an archive, search only the files that match; with `!` before it, skip them' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l invalid -d 'What to do with text that is not a record [default: warn, or match with -p]' -r -f -a "warn\t'Report the first 10 and a total, go on, and exit with 2'
skip\t'Pass over it in silence'
pass\t'Print it in place, like a stack trace between log records; in LDIF, as a comment'
match\t'Search each line like a record whose %message is the line'
fail\t'Stop at the first, and exit with 2'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l max-record-size -d 'Treat a larger record as invalid' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s j -l threads -d 'How many threads to use [default: one for each core]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l input -d 'How records are laid out' -r -f -a "auto\t'Tell from each input\'s first records'
lines\t'Judge each line at its end'
stream\t'Ignore line ends, and judge each object at its closing brace'
ldif\t'LDIF entries, with --attr'
container\t'A program\'s own lines in the log of a Docker or CRI container; other inputs as for auto'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l records -d 'Take the elements of the array at PATH for the records, as in {"items":[...]}' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l inside -d 'Apply the filter to the object, or string of JSON, at PATH in each record' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l attr -d 'The LDIF attribute whose values are JSON objects' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l no-progress -d 'Show no progress bar'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s r -l recursive -d 'Changes nothing: a directory is always searched to any depth'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l allow-prefix -d 'Let a line\'s record follow other text, such as a timestamp'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand fields" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s b -l base -d 'Search only at and under this DN [default: every entry]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s s -l scope -d 'How far to search from the base' -r -f -a "base\t'The base alone'
one\t'The entries just below it'
sub\t'The base and all below it'
children\t'All below it'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s m -l max-count -d 'Stop reading a file after N selected entries' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l attributes -d 'Print only the DN and these attributes of each entry' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l fields -d 'Print these attributes, or dn, as one flat JSON object for each entry' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l count-by -d 'Count the entries for each combination of values, most frequent first' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l output -d 'How to print an entry [default: raw]' -r -f -a "raw\t'LDIF, as it was written'
dn\t'Only its DN'
tsv\t'Fields or counts, with tabs between and no header'
csv\t'Fields or counts for a spreadsheet, with a header'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s g -l glob -d 'In a directory or an archive, search only the files that match; with `!` before it, skip them' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l invalid -d 'What to do with text that is not a record [default: warn, or match with -p]' -r -f -a "warn\t'Report the first 10 and a total, go on, and exit with 2'
skip\t'Pass over it in silence'
pass\t'Print it in place, like a stack trace between log records; in LDIF, as a comment'
match\t'Search each line like a record whose %message is the line'
fail\t'Stop at the first, and exit with 2'"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l max-record-size -d 'Treat a larger record as invalid' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s j -l threads -d 'How many threads to use [default: one for each core]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l color -d 'When to colour file names and line numbers' -r -f -a "auto\t''
always\t''
never\t''"
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s v -l invert-match -d 'Select the entries in scope that do not match'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l allow-empty -d 'Exit with 0 when nothing is selected'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s c -l count -d 'Print only how many records were selected in each file'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s l -l files-with-matches -d 'Print only the names of the files with a selected record'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s q -l quiet -d 'Print nothing, and exit with 0 at the first selected record'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s n -l line-number -d 'Put the number of its first line before each record'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s H -l with-filename -d 'Put the name of its file before each record'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l no-filename -d 'Undo -H, and leave the names out of -c'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l no-progress -d 'Show no progress bar'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s r -l recursive -d 'Changes nothing: a directory is always searched to any depth'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -l no-hints -d 'Do not check the filter against the input'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand ldif-search" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l simplify -d 'Also flatten, sort and merge, so that more filters of one meaning get one text'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l value -d 'Read JSON values instead of filters'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l ignore-name-case -d 'Lowercase the names of members'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l keep-value-case -d 'Do not lowercase strings'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l ignore-array-order -d 'Sort the elements of arrays'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand normalize" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -l attr -d 'The attribute that holds the JSON objects. A filter in LDAP form supplies its own' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -l oid -d 'Name the matching rule by its OID'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-ldap" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -l pretty -d 'Indent it over several lines'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-json" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s f -l file -d 'Read the filter from a file' -r -F
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s E -l encoding -d 'The encoding of what is read, such as windows-1252 or shift_jis' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -l tz -d 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -l time-format -d 'Also read times in this strptime format, such as \'%d.%m.%Y %H:%M:%S\'' -r
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s s -l case-sensitive -d 'Tell upper from lower case in a short expression'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s i -l ignore-case -d 'Undo -s: string tests ignore case by default'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s F -l fixed-strings -d 'Take FILTER, or each line of the -f file, as a text to find in any value'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -l strict -d 'Exit with 2 after any warning, and take only standard JSON'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -l no-warnings -d 'Print no warnings or hints'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand to-expr" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c jsonfilter -n "__fish_jsonfilter_using_subcommand generate" -s h -l help -d 'Print help'
