
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'jsonfilter' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'jsonfilter'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'jsonfilter' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--tz', '--tz', [CompletionResultType]::ParameterName, 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]')
            [CompletionResult]::new('--time-format', '--time-format', [CompletionResultType]::ParameterName, 'Also read times in this strptime format, such as ''%d.%m.%Y %H:%M:%S''')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'Stop reading a file after N selected records')
            [CompletionResult]::new('--max-count', '--max-count', [CompletionResultType]::ParameterName, 'Stop reading a file after N selected records')
            [CompletionResult]::new('--since', '--since', [CompletionResultType]::ParameterName, 'Keep the records of TIME or later, such as 15m, 10:05 or 2025-03-01T10:05')
            [CompletionResult]::new('--until', '--until', [CompletionResultType]::ParameterName, 'Keep the records of TIME or earlier')
            [CompletionResult]::new('--level', '--level', [CompletionResultType]::ParameterName, 'Keep the records of LEVEL or worse, however the logger spells it')
            [CompletionResult]::new('--time-field', '--time-field', [CompletionResultType]::ParameterName, 'Take each record''s time from PATH, not from ts, time, @timestamp and the like')
            [CompletionResult]::new('--level-field', '--level-field', [CompletionResultType]::ParameterName, 'Take each record''s level from PATH, not from level, severity and the like')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'How to print a record [default: raw]')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour, which highlights the matching values')
            [CompletionResult]::new('--fields', '--fields', [CompletionResultType]::ParameterName, 'Print only these fields, such as ts,user.id, as one flat object')
            [CompletionResult]::new('--count-by', '--count-by', [CompletionResultType]::ParameterName, 'Count the records for each combination of values, most frequent first')
            [CompletionResult]::new('--histogram', '--histogram', [CompletionResultType]::ParameterName, 'Count the records in each step of time, such as 30s, 5m, 1h or 1d')
            [CompletionResult]::new('-A', '-A ', [CompletionResultType]::ParameterName, 'Also print N records after each selected one')
            [CompletionResult]::new('--after-context', '--after-context', [CompletionResultType]::ParameterName, 'Also print N records after each selected one')
            [CompletionResult]::new('-B', '-B ', [CompletionResultType]::ParameterName, 'Also print N records before each selected one')
            [CompletionResult]::new('--before-context', '--before-context', [CompletionResultType]::ParameterName, 'Also print N records before each selected one')
            [CompletionResult]::new('-C', '-C ', [CompletionResultType]::ParameterName, 'Also print N records before and after')
            [CompletionResult]::new('--context', '--context', [CompletionResultType]::ParameterName, 'Also print N records before and after')
            [CompletionResult]::new('-g', '-g', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--invalid', '--invalid', [CompletionResultType]::ParameterName, 'What to do with text that is not a record')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'How records are laid out')
            [CompletionResult]::new('--records', '--records', [CompletionResultType]::ParameterName, 'Take the elements of the array at PATH for the records, as in {"items":[...]}')
            [CompletionResult]::new('--inside', '--inside', [CompletionResultType]::ParameterName, 'Apply the filter to the object, or string of JSON, at PATH in each record')
            [CompletionResult]::new('--attr', '--attr', [CompletionResultType]::ParameterName, 'The LDIF attribute whose values are JSON objects')
            [CompletionResult]::new('--max-record-size', '--max-record-size', [CompletionResultType]::ParameterName, 'Treat a larger record as invalid')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('-F', '-F ', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('--fixed-strings', '--fixed-strings', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('--loose', '--loose', [CompletionResultType]::ParameterName, 'Forgive the case of names, dots for nesting, and "503" for 503; order durations by length')
            [CompletionResult]::new('-v', '-v', [CompletionResultType]::ParameterName, 'Select the records that do not match')
            [CompletionResult]::new('--invert-match', '--invert-match', [CompletionResultType]::ParameterName, 'Select the records that do not match')
            [CompletionResult]::new('--allow-empty', '--allow-empty', [CompletionResultType]::ParameterName, 'Exit with 0 when nothing is selected')
            [CompletionResult]::new('--sorted', '--sorted', [CompletionResultType]::ParameterName, 'Each input is oldest first, so read only the window of --since and --until')
            [CompletionResult]::new('-c', '-c', [CompletionResultType]::ParameterName, 'Print only how many records were selected in each file')
            [CompletionResult]::new('--count', '--count', [CompletionResultType]::ParameterName, 'Print only how many records were selected in each file')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Print only the names of the files with a selected record')
            [CompletionResult]::new('--files-with-matches', '--files-with-matches', [CompletionResultType]::ParameterName, 'Print only the names of the files with a selected record')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Print nothing, and exit with 0 at the first selected record')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Print nothing, and exit with 0 at the first selected record')
            [CompletionResult]::new('-n', '-n', [CompletionResultType]::ParameterName, 'Put the number of its first line before each record')
            [CompletionResult]::new('--line-number', '--line-number', [CompletionResultType]::ParameterName, 'Put the number of its first line before each record')
            [CompletionResult]::new('-H', '-H ', [CompletionResultType]::ParameterName, 'Put the name of its file before each record')
            [CompletionResult]::new('--with-filename', '--with-filename', [CompletionResultType]::ParameterName, 'Put the name of its file before each record')
            [CompletionResult]::new('--no-filename', '--no-filename', [CompletionResultType]::ParameterName, 'Undo -H, and leave the names out of -c')
            [CompletionResult]::new('--stats', '--stats', [CompletionResultType]::ParameterName, 'Report records, bytes and time on standard error')
            [CompletionResult]::new('--no-hints', '--no-hints', [CompletionResultType]::ParameterName, 'Do not point out likely slips in the filter')
            [CompletionResult]::new('--no-progress', '--no-progress', [CompletionResultType]::ParameterName, 'Show no progress bar')
            [CompletionResult]::new('-r', '-r', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--recursive', '--recursive', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--allow-prefix', '--allow-prefix', [CompletionResultType]::ParameterName, 'Let a line''s record follow other text, such as a timestamp')
            [CompletionResult]::new('--ignore-name-case', '--ignore-name-case', [CompletionResultType]::ParameterName, 'Lowercase the names of members')
            [CompletionResult]::new('--keep-value-case', '--keep-value-case', [CompletionResultType]::ParameterName, 'Do not lowercase strings')
            [CompletionResult]::new('--ignore-array-order', '--ignore-array-order', [CompletionResultType]::ParameterName, 'Sort the elements of arrays')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('explain', 'explain', [CompletionResultType]::ParameterValue, 'Say why each record matches or does not')
            [CompletionResult]::new('fields', 'fields', [CompletionResultType]::ParameterValue, 'List the paths in the records, with their types and an example')
            [CompletionResult]::new('normalize', 'normalize', [CompletionResultType]::ParameterValue, 'Print the normalized form of a filter, or of any JSON value')
            [CompletionResult]::new('to-ldap', 'to-ldap', [CompletionResultType]::ParameterValue, 'Print a filter as an LDAP extensible-match filter')
            [CompletionResult]::new('to-json', 'to-json', [CompletionResultType]::ParameterValue, 'Print a filter as JSON')
            [CompletionResult]::new('to-expr', 'to-expr', [CompletionResultType]::ParameterValue, 'Print a filter as a short expression')
            [CompletionResult]::new('generate', 'generate', [CompletionResultType]::ParameterValue, 'Print the man page, or completions for a shell')
            break
        }
        'jsonfilter;explain' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--tz', '--tz', [CompletionResultType]::ParameterName, 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]')
            [CompletionResult]::new('--time-format', '--time-format', [CompletionResultType]::ParameterName, 'Also read times in this strptime format, such as ''%d.%m.%Y %H:%M:%S''')
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'Explain only the first N records of each file')
            [CompletionResult]::new('--max-count', '--max-count', [CompletionResultType]::ParameterName, 'Explain only the first N records of each file')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour, which highlights the matching values')
            [CompletionResult]::new('--since', '--since', [CompletionResultType]::ParameterName, 'Keep the records of TIME or later, such as 15m, 10:05 or 2025-03-01T10:05')
            [CompletionResult]::new('--until', '--until', [CompletionResultType]::ParameterName, 'Keep the records of TIME or earlier')
            [CompletionResult]::new('--level', '--level', [CompletionResultType]::ParameterName, 'Keep the records of LEVEL or worse, however the logger spells it')
            [CompletionResult]::new('--time-field', '--time-field', [CompletionResultType]::ParameterName, 'Take each record''s time from PATH, not from ts, time, @timestamp and the like')
            [CompletionResult]::new('--level-field', '--level-field', [CompletionResultType]::ParameterName, 'Take each record''s level from PATH, not from level, severity and the like')
            [CompletionResult]::new('-g', '-g', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--invalid', '--invalid', [CompletionResultType]::ParameterName, 'What to do with text that is not a record')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'How records are laid out')
            [CompletionResult]::new('--records', '--records', [CompletionResultType]::ParameterName, 'Take the elements of the array at PATH for the records, as in {"items":[...]}')
            [CompletionResult]::new('--inside', '--inside', [CompletionResultType]::ParameterName, 'Apply the filter to the object, or string of JSON, at PATH in each record')
            [CompletionResult]::new('--attr', '--attr', [CompletionResultType]::ParameterName, 'The LDIF attribute whose values are JSON objects')
            [CompletionResult]::new('--max-record-size', '--max-record-size', [CompletionResultType]::ParameterName, 'Treat a larger record as invalid')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('-F', '-F ', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('--fixed-strings', '--fixed-strings', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('--loose', '--loose', [CompletionResultType]::ParameterName, 'Forgive the case of names, dots for nesting, and "503" for 503; order durations by length')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Print one JSON object for each record, for scripts')
            [CompletionResult]::new('--allow-empty', '--allow-empty', [CompletionResultType]::ParameterName, 'Exit with 0 when no record matches')
            [CompletionResult]::new('--sorted', '--sorted', [CompletionResultType]::ParameterName, 'Each input is oldest first, so read only the window of --since and --until')
            [CompletionResult]::new('-r', '-r', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--recursive', '--recursive', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--allow-prefix', '--allow-prefix', [CompletionResultType]::ParameterName, 'Let a line''s record follow other text, such as a timestamp')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;fields' {
            [CompletionResult]::new('-m', '-m', [CompletionResultType]::ParameterName, 'Look only at the first N records of each file')
            [CompletionResult]::new('--max-count', '--max-count', [CompletionResultType]::ParameterName, 'Look only at the first N records of each file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of the records, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of the records, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--color', '--color', [CompletionResultType]::ParameterName, 'When to use colour, which highlights the matching values')
            [CompletionResult]::new('-g', '-g', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a directory, search only the files that match; with `!` before it, skip them')
            [CompletionResult]::new('--invalid', '--invalid', [CompletionResultType]::ParameterName, 'What to do with text that is not a record')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'How records are laid out')
            [CompletionResult]::new('--records', '--records', [CompletionResultType]::ParameterName, 'Take the elements of the array at PATH for the records, as in {"items":[...]}')
            [CompletionResult]::new('--inside', '--inside', [CompletionResultType]::ParameterName, 'Apply the filter to the object, or string of JSON, at PATH in each record')
            [CompletionResult]::new('--max-record-size', '--max-record-size', [CompletionResultType]::ParameterName, 'Treat a larger record as invalid')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('--threads', '--threads', [CompletionResultType]::ParameterName, 'How many threads to use [default: one for each core]')
            [CompletionResult]::new('--attr', '--attr', [CompletionResultType]::ParameterName, 'The LDIF attribute whose values are JSON objects')
            [CompletionResult]::new('--no-progress', '--no-progress', [CompletionResultType]::ParameterName, 'Show no progress bar')
            [CompletionResult]::new('-r', '-r', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--recursive', '--recursive', [CompletionResultType]::ParameterName, 'Changes nothing: a directory is always searched to any depth')
            [CompletionResult]::new('--allow-prefix', '--allow-prefix', [CompletionResultType]::ParameterName, 'Let a line''s record follow other text, such as a timestamp')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;normalize' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--simplify', '--simplify', [CompletionResultType]::ParameterName, 'Also flatten, sort and merge, so that more filters of one meaning get one text')
            [CompletionResult]::new('--value', '--value', [CompletionResultType]::ParameterName, 'Read JSON values instead of filters')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-name-case', '--ignore-name-case', [CompletionResultType]::ParameterName, 'Lowercase the names of members')
            [CompletionResult]::new('--keep-value-case', '--keep-value-case', [CompletionResultType]::ParameterName, 'Do not lowercase strings')
            [CompletionResult]::new('--ignore-array-order', '--ignore-array-order', [CompletionResultType]::ParameterName, 'Sort the elements of arrays')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;to-ldap' {
            [CompletionResult]::new('--attr', '--attr', [CompletionResultType]::ParameterName, 'The attribute that holds the JSON objects. A filter in LDAP form supplies its own')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--oid', '--oid', [CompletionResultType]::ParameterName, 'Name the matching rule by its OID')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;to-json' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--pretty', '--pretty', [CompletionResultType]::ParameterName, 'Indent it over several lines')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;to-expr' {
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('--file', '--file', [CompletionResultType]::ParameterName, 'Read the filter from a file')
            [CompletionResult]::new('-E', '-E ', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of what is read, such as windows-1252 or shift_jis')
            [CompletionResult]::new('--tz', '--tz', [CompletionResultType]::ParameterName, 'The zone of times that have none, such as Europe/Paris, +02:00 or local [default: UTC]')
            [CompletionResult]::new('--time-format', '--time-format', [CompletionResultType]::ParameterName, 'Also read times in this strptime format, such as ''%d.%m.%Y %H:%M:%S''')
            [CompletionResult]::new('-s', '-s', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('--case-sensitive', '--case-sensitive', [CompletionResultType]::ParameterName, 'Tell upper from lower case in a short expression')
            [CompletionResult]::new('-i', '-i', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('--ignore-case', '--ignore-case', [CompletionResultType]::ParameterName, 'Undo -s: string tests ignore case by default')
            [CompletionResult]::new('-F', '-F ', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('--fixed-strings', '--fixed-strings', [CompletionResultType]::ParameterName, 'Take FILTER, or each line of the -f file, as a text to find in any value')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'jsonfilter;generate' {
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
