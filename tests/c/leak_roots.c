/*
 * Link this into a program that is checked by LeakSanitizer on x64 Linux. The .NET runtime keeps a few blocks of its
 * own whose only pointers are in its managed heap, where the checker does not look unless it is told to.
 */
#include <sanitizer/lsan_interface.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_anonymous_mappings(void) {
    const unsigned long above_sanitizer_heap = 0x700000000000;
    FILE *maps = fopen("/proc/self/maps", "r");
    char line[4096], access[5], name[2];
    unsigned long start, end;
    while (maps && fgets(line, sizeof line, maps)) {
        int is_anonymous = sscanf(line, "%lx-%lx %4s %*s %*s %*s %1s", &start, &end, access, name) == 3;
        if (is_anonymous && start >= above_sanitizer_heap && strcmp(access, "rw-p") == 0) {
            __lsan_register_root_region((const void *)start, end - start);
        }
    }
    if (maps) {
        fclose(maps);
    }
}

__attribute__((constructor)) static void add_them_at_exit(void) { atexit(add_anonymous_mappings); }
