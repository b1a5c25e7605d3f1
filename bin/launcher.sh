# What bin/pyrotest and bin/pyrocov share. They set pt_name, pt_main, pt_options and pt_home.
# Every variable has that prefix, since assigning to one that the user exported would change it
# for the Pyro code. A run with nothing to build starts only find, ls and cksum before Java.

pt_fail() {
  printf '%s: %s\n' "$pt_name" "$1" >&2
  exit 2
}

pt_find_java() {
  if [ -n "${JAVA_HOME-}" ]; then
    pt_java=$JAVA_HOME/bin/java
    [ -x "$pt_java" ] ||
      pt_fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at a JDK 17 or later, or unset it."
  else
    pt_java=$(command -v java) ||
      pt_fail "Java is not installed. Put a JDK 17 or later on PATH, or set JAVA_HOME to one."
  fi
}

pt_check_java() {
  pt_version=$("$pt_java" $pt_small -version 2>&1 </dev/null) ||
    pt_fail "$pt_java does not start: $pt_version"
  pt_version=${pt_version#*version \"}
  pt_version=${pt_version%%\"*}
  case ${pt_version%%[!0-9]*} in
    [0-9] | 1[0-6])
      pt_fail "$pt_java is Java $pt_version, and 17 or later is needed. Set JAVA_HOME to a newer JDK."
      ;;
  esac
}

# Left alone, the JVM and our threads reserve many gigabytes of address space, little of it used.
# Under ulimit -v a quarter goes to the heap and a quarter to stacks, and the JVM keeps the rest.
pt_fit_address_space() {
  pt_small=
  pt_space=$(ulimit -v 2>/dev/null)
  case $pt_space in '' | *[!0-9]*) return 0 ;; esac
  [ "$pt_space" -ge 1000000 ] ||
    pt_fail "ulimit -v allows $pt_space KB of address space, and at least 1000000 KB is needed."
  pt_small="-XX:ErgoHeapSizeLimit=$((pt_space / 4))k -Dpyrotest.stacks.kb=$((pt_space / 4))"
  pt_small="$pt_small -XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=64m"
  # Otherwise glibc reserves 64 MB for nearly every thread.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX-1}"
}

# The JVM decodes arguments and file names as the locale says, and under LANG=C loses every accent.
# So it gets a UTF-8 locale, and hands the user's own back to the Pyro code (see UserEnvironment).
pt_use_utf8() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG-}}} in
    *[Uu][Tt][Ff]-8 | *[Uu][Tt][Ff]8)
      # Some systems lack C.UTF-8, and there the user's locale is the better bet.
      [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ] || return 0
      ;;
  esac
  export PYROTEST_USER_LC_ALL="${LC_ALL+=$LC_ALL}" LC_ALL=C.UTF-8
}

# Folders count too, so that a deleted source is noticed.
pt_sources_newer_than() {
  TZ=UTC0 find "$pt_home/pom.xml" "$pt_home"/*/pom.xml "$pt_home"/*/src/main \
    "$pt_home"/runner/*/pom.xml "$pt_home"/runner/*/src/main -newer "$1" \
    -exec ls -ldn {} + 2>/dev/null
}

# Sources that a wrong clock dated in the future stay newer than any build, and count only once.
pt_is_stale() {
  [ -f "$pt_jar" ] || return 0
  pt_newer=$(pt_sources_newer_than "$pt_jar")
  [ -n "$pt_newer" ] && [ "$pt_newer" != "$(cat "$pt_home/target/build.future" 2>/dev/null)" ]
}

# The lock is a file that holds its owner's process id. With noclobber, only one run can create it.
pt_take_lock() {
  pt_unsigned=0
  until (set -C && echo "$$" >"$pt_lock") 2>/dev/null; do
    pt_holder=$(cat "$pt_lock" 2>/dev/null)
    if [ -z "$pt_holder" ]; then
      # An owner signs at once, so this one has died, or else no file can be written here.
      pt_unsigned=$((pt_unsigned + 1))
      [ "$pt_unsigned" -ne 3 ] || rm -f "$pt_lock"
      [ "$pt_unsigned" -lt 5 ] || pt_fail "this checkout needs a build, and $pt_lock cannot be written."
    elif kill -0 "$pt_holder" 2>/dev/null; then
      pt_unsigned=0
    else
      # The owner died, perhaps half way through the jar.
      [ "$(cat "$pt_lock" 2>/dev/null)" != "$pt_holder" ] || rm -f "$pt_jar" "$pt_lock"
    fi
    sleep 1
  done
}

pt_build() (
  pt_check_java
  pt_work=${pt_lock%/*}
  { mkdir -p "$pt_work" 2>/dev/null && [ -w "$pt_work" ]; } ||
    pt_fail "this checkout needs a build, and $pt_work is not writable."
  pt_take_lock
  trap 'rm -f "$pt_lock"' EXIT
  trap 'rm -f "$pt_jar"; exit 130' HUP INT TERM
  pt_is_stale || exit 0
  command -v mvn >/dev/null ||
    pt_fail "this checkout needs a build, and Maven is not installed. Put mvn on PATH."
  printf '%s: building %s\n' "$pt_name" "$pt_home" >&2
  touch "$pt_work/build.started"
  pt_sources_newer_than "$pt_work/build.started" >"$pt_work/build.future"
  if ! (cd "$pt_home" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip \
    --projects cli --also-make package) </dev/null >"$pt_work/build.log" 2>&1; then
    rm -f "$pt_jar"
    cat "$pt_work/build.log" >&2
    pt_fail "the build failed."
  fi
  # Dated from the start, so that a source saved during the build is still newer.
  touch -r "$pt_work/build.started" "$pt_jar"
)

# Lists the classes that a training run loads, and has the JVM store them ready for use. Racing
# runs each work in a folder of their own, and each rename is atomic. If the JVM cannot make an
# archive, an empty file stops later runs from trying again.
pt_make_archive() (
  umask 077
  pt_work=$pt_entry.$$
  mkdir -p "$pt_work" "$pt_entry" && cd "$pt_work" || exit 0
  trap 'rm -rf "$pt_work"' EXIT
  trap 'exit 130' HUP INT TERM
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  case $pt_jar in
    *[!A-Za-z0-9/._-]*)
      # JDK 17 archives nothing from a jar whose path has a space or an accent, so run from copies.
      cp -p "${pt_jar%/*}"/*.jar . && mv -f ./*.jar "$pt_entry" || exit 0
      pt_jar=$pt_entry/pyrotest-cli.jar
      ;;
  esac
  "$pt_java" "@$pt_home/bin/jvm.options" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList=classes.txt \
    -cp "$pt_jar" dev.pyrotest.cli.internal.TrainingRun &&
    "$pt_java" "@$pt_home/bin/jvm.options" -Xshare:dump -XX:SharedClassListFile=classes.txt \
      -XX:SharedArchiveFile=classes.jsa -cp "$pt_jar" ||
    { rm -f classes.jsa && touch classes.jsa; }
  mv -f classes.jsa "$pt_entry"
  # Keeps the newest few: each build and each JDK has its own.
  cd .. && ls -dt pyrotest-classes-* | tail -n +7 | while read -r pt_old; do rm -rf "$pt_old"; done
)

# An archive fits one JVM and one set of jars, so it is filed under a checksum of their places,
# sizes and dates. ls gives only minutes, and a checkout can be built twice in one.
pt_find_archive() {
  pt_cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  pt_cache=${PYROTEST_CACHE-${pt_cache:+$pt_cache/pyrotest}}
  # Some builds of BusyBox have no cksum.
  for pt_summer in cksum md5sum ''; do
    ! command -v "$pt_summer" >/dev/null || break
  done
  case ${pt_summer:+$pt_cache} in
    *:* | [!/]* | '')
      pt_archive=
      pt_check_java
      return
      ;;
  esac
  pt_sum=$(TZ=UTC0 ls -ilLn "$pt_java" "$pt_home/bin/jvm.options" "${pt_jar%/*}"/*.jar | "$pt_summer")
  pt_entry=$pt_cache/pyrotest-classes-${pt_sum%%[!0-9a-f]*}
  pt_archive=$pt_entry/classes.jsa
  if [ ! -f "$pt_archive" ] || { [ -n "$pt_lock" ] && [ "$pt_jar" -nt "$pt_archive" ]; }; then
    pt_check_java
    # A failure for want of address space would be remembered by runs that have enough.
    [ -n "$pt_small" ] || pt_make_archive </dev/null >/dev/null 2>&1
  fi
  if [ -n "$pt_lock" ] && [ "$pt_jar" -nt "$pt_archive" ]; then
    pt_archive=
  elif [ -s "$pt_archive" ] && [ -f "$pt_entry/pyrotest-cli.jar" ]; then
    pt_jar=$pt_entry/pyrotest-cli.jar
  fi
}

pt_find_java
pt_fit_address_space
pt_use_utf8
if [ -f "$pt_home/cli/pom.xml" ]; then
  pt_jar=$pt_home/cli/target/lib/pyrotest-cli.jar
  pt_lock=$pt_home/target/build.lock
  if [ -f "$pt_lock" ] || pt_is_stale; then
    pt_build || exit
  fi
else
  pt_jar=$pt_home/lib/pyrotest-cli.jar
  pt_lock=
  [ -f "$pt_jar" ] || pt_fail "$pt_jar is missing. Unpack the archive again."
fi
pt_find_archive

# Each mutant gets new code and runs it briefly, so optimising it would only take a processor away.
case " $*" in
  *' --mutate'*) pt_options=-XX:TieredStopAtLevel=1 ;;
esac
# Where the quick compiler's code is the last, it may as well be good: this is the JVM's default.
case $pt_options in
  *TieredStopAtLevel=1*) pt_options="$pt_options -XX:C1MaxInlineSize=35" ;;
esac

# PYROTEST_JAVA_OPTS is split at spaces, and comes last so that it wins.
set -f
set -- $pt_options $pt_small ${PYROTEST_JAVA_OPTS-} -cp "$pt_jar" "$pt_main" "$@"
# The JVM refuses to start with two collectors, so ours gives way to one that the user chose.
case "${PYROTEST_JAVA_OPTS-} ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}" in
  *+UseG1GC* | *+UseParallelGC* | *+UseZGC* | *+UseShenandoahGC*) set -- -XX:-UseSerialGC "$@" ;;
esac
[ ! -s "$pt_archive" ] || set -- "-XX:SharedArchiveFile=$pt_archive" "$@"
[ ! -t 1 ] || set -- -Dpyrotest.terminal=true "$@"
exec "$pt_java" "@$pt_home/bin/jvm.options" "-Dpyrotest.command=$0" "$@"
