_jsonfilter() {
    local cur=${2-${COMP_WORDS[COMP_CWORD]}} prev=${COMP_WORDS[COMP_CWORD-1]}
    local flags= words= wants_file= file
    COMPREPLY=()
    # Bash makes three words of --flag=value.
    if [[ $prev == = ]]; then
        prev=${COMP_WORDS[COMP_CWORD-2]}
    fi

    case ${COMP_WORDS[1]} in
        explain)
            flags="-f --file -s --case-sensitive -i --ignore-case -E --encoding --rules -F --fixed-strings --tz --time-format --loose -m --max-count --json --allow-empty --color --since --until --level --level-map --time-field --level-field --message-field --sorted -g --glob -r --recursive --invalid --max-record-size -j --threads --input --allow-prefix --records --inside --attr --strict --no-warnings -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                --rules) wants_file=1 ;;
                --color|--colour) words="auto always never" ;;
                --level) words="trace debug info notice warn error critical" ;;
                --invalid) words="warn skip pass match fail" ;;
                --input) words="auto lines stream ldif container" ;;
                -E|--encoding|--tz|--time-format|-m|--max-count|--since|--until|--level-map|--time-field|--level-field|--message-field|-g|--glob|--max-record-size|-j|--threads|--records|--inside|--attr) words= ;;
                *) wants_file=1 ;;
            esac ;;
        fields)
            flags="-m --max-count -E --encoding --color --no-progress -g --glob -r --recursive --invalid --max-record-size -j --threads --input --allow-prefix --records --inside --strict --no-warnings -h --help"
            case $prev in
                --color|--colour) words="auto always never" ;;
                --invalid) words="warn skip pass match fail" ;;
                --input) words="auto lines stream ldif container" ;;
                -m|--max-count|-E|--encoding|-g|--glob|--max-record-size|-j|--threads|--records|--inside|--attr) words= ;;
                *) wants_file=1 ;;
            esac ;;
        ldif-search)
            flags="-f --file -b --base -s --scope -v --invert-match -m --max-count --allow-empty -E --encoding -c --count -l --files-with-matches -q --quiet -n --line-number -H --with-filename --no-filename --attributes --fields --count-by --output --no-progress -g --glob -r --recursive --invalid --max-record-size -j --threads --strict --no-warnings --no-hints --color -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                -s|--scope) words="base one sub children" ;;
                --output) words="raw dn tsv csv" ;;
                --invalid) words="warn skip pass match fail" ;;
                --color|--colour) words="auto always never" ;;
                -b|--base|-m|--max-count|-E|--encoding|--attributes|--fields|--count-by|-g|--glob|--max-record-size|-j|--threads) words= ;;
                *) wants_file=1 ;;
            esac ;;
        normalize)
            flags="--simplify --value -f --file -s --case-sensitive -i --ignore-case -E --encoding --ignore-name-case --keep-value-case --ignore-array-order --strict --no-warnings -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                -E|--encoding) words= ;;
                *) words=$flags ;;
            esac ;;
        to-ldap)
            flags="--attr --oid -f --file -s --case-sensitive -i --ignore-case -E --encoding --strict --no-warnings -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                --attr|-E|--encoding) words= ;;
                *) words=$flags ;;
            esac ;;
        to-json)
            flags="--pretty -f --file -s --case-sensitive -i --ignore-case -E --encoding --strict --no-warnings -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                -E|--encoding) words= ;;
                *) words=$flags ;;
            esac ;;
        to-expr)
            flags="-f --file -s --case-sensitive -i --ignore-case -E --encoding -F --fixed-strings --tz --time-format --strict --no-warnings -h --help"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                -E|--encoding|--tz|--time-format) words= ;;
                *) words=$flags ;;
            esac ;;
        generate)
            flags="-h --help"
            case $prev in
                *) words="man bash zsh fish powershell" ;;
            esac ;;
        *)
            flags="-f --file -s --case-sensitive -i --ignore-case -E --encoding --rules -F --fixed-strings --tz --time-format --loose -v --invert-match -m --max-count --follow --allow-empty --since --until --level --level-map --time-field --level-field --message-field --sorted -c --count -l --files-with-matches -q --quiet -n --line-number -H --with-filename --no-filename --output -p --color --stats --no-progress --fields --omit --tag --count-by --histogram --describe --sort-by --merge --last -A --after-context -B --before-context -C --context -g --glob -r --recursive --invalid --max-record-size -j --threads --input --allow-prefix --records --inside --attr --ignore-name-case --keep-value-case --ignore-array-order --strict --no-warnings --no-hints -h --help -V --version"
            case $prev in
                -f|--file|--filter-file|-[!-]*f) wants_file=1 ;;
                --rules) wants_file=1 ;;
                --level) words="trace debug info notice warn error critical" ;;
                --output) words="raw log compact pretty normalized dn tsv csv" ;;
                --color|--colour) words="auto always never" ;;
                --invalid) words="warn skip pass match fail" ;;
                --input) words="auto lines stream ldif container" ;;
                -E|--encoding|--tz|--time-format|-m|--max-count|--since|--until|--level-map|--time-field|--level-field|--message-field|--fields|--omit|--tag|--count-by|--histogram|--describe|--sort-by|--last|-A|--after-context|-B|--before-context|-C|--context|-g|--glob|--max-record-size|-j|--threads|--records|--inside|--attr) words= ;;
                *) wants_file=1 ;;
            esac ;;
    esac

    if [[ $cur == -* ]]; then
        words=$flags wants_file=
    elif (( COMP_CWORD == 1 )); then
        words="explain fields ldif-search normalize to-ldap to-json to-expr generate" wants_file=
    fi

    if [[ -z $wants_file ]]; then
        COMPREPLY=($(compgen -W "$words" -- "$cur"))
    else
        # This has bash quote the names, and end a directory's with a slash. Bash 3 lacks it.
        compopt -o filenames 2>/dev/null
        while IFS= read -r file; do
            COMPREPLY+=("$file")
        done < <(compgen -f -- "$cur")
    fi
    return 0
}

complete -F _jsonfilter -o bashdefault -o default jsonfilter
