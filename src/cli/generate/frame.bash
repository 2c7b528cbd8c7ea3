_jsonfilter() {
    local cur=${2-${COMP_WORDS[COMP_CWORD]}} prev=${COMP_WORDS[COMP_CWORD-1]}
    local flags= words= wants_file= file
    COMPREPLY=()
    # Bash makes three words of --flag=value.
    if [[ $prev == = ]]; then
        prev=${COMP_WORDS[COMP_CWORD-2]}
    fi

    case ${COMP_WORDS[1]} in
@ARMS@
    esac

    if [[ $cur == -* ]]; then
        words=$flags wants_file=
    elif (( COMP_CWORD == 1 )); then
        words="@COMMANDS@" wants_file=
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
