package dev.lundberg.symbolic.internal.code;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The routines that may come with exported code, of which each file gets those that it calls. */
final class Routines {
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Pattern mention;

    /**
     * Reads routines that have an empty line between them.
     *
     * @param mention finds the name of a routine, as its first group. The first that a routine mentions outside its
     *     comment is its own
     */
    Routines(String text, String mention) {
        this.mention = Pattern.compile(mention);
        for (String source : text.strip().split("\n\n", -1)) {
            Matcher name = this.mention.matcher(source);
            if (!name.find()) {
                throw new IllegalArgumentException("a routine has no name: " + source);
            }
            sources.put(name.group(1), source);
        }
    }

    boolean has(String name) {
        return sources.containsKey(name);
    }

    /** Whether any routine calls a function of this name, which the exported one therefore must not hide. */
    boolean calls(String function) {
        Pattern call = Pattern.compile("(?<![\\w.:])" + Pattern.quote(function) + "\\(");
        return sources.values().stream().anyMatch(source -> call.matcher(source).find());
    }

    /** Those that some code calls, directly or not. */
    List<String> neededBy(String code) {
        Set<String> needed = new HashSet<>();
        collect(code, needed);
        return sources.entrySet().stream()
                .filter(routine -> needed.contains(routine.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private void collect(String code, Set<String> needed) {
        mention.matcher(code).results().map(found -> found.group(1)).forEach(name -> {
            String source = sources.get(name);
            if (source != null && needed.add(name)) {
                collect(source, needed);
            }
        });
    }
}
