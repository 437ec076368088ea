/* A pack on arrays, then a model with two limits. */
#include <haversack.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static int pack_projects(void) {
    enum { COUNT = 4 };
    const int64_t values[COUNT] = {10, 40, 30, 50}, costs[COUNT] = {5, 4, 6, 3};
    const haversack_limits limits = {.seconds = 10};
    uint8_t chosen[HAVERSACK_CHOSEN_SIZE(COUNT)];
    haversack_result result;

    if (haversack_pack(values, costs, COUNT, 10, &limits, NULL, chosen, &result) != HAVERSACK_OK) {
        fprintf(stderr, "%s\n", result.message);
        return 1;
    }
    printf("value %" PRId64 ", bound %" PRId64 ", items", result.objective, result.bound);
    for (int item = 0; item < COUNT; item++) {
        if (HAVERSACK_IS_CHOSEN(chosen, item)) {
            printf(" %d", item);
        }
    }
    printf("\n");
    return 0;
}

static int rent_servers(void) {
    const char *table = "name,price,cores,memory\n"
                        "small,0.10,2,8\n"
                        "fast,0.34,8,16\n"
                        "roomy,0.50,8,64\n";
    const char *arguments[] = {"solve", "-", "--minimize", "price", "--quantity", "unlimited",
                               "--at-least", "cores=50", "--at-least", "memory=250", NULL};
    char *json, *messages;

    int code = haversack_run(arguments, table, strlen(table), NULL, &json, &messages);
    if (json && messages) {
        fputs(json, stdout);
        fputs(messages, stderr);
    }
    haversack_free(json);
    haversack_free(messages);
    return code;
}

int main(void) { return pack_projects() || rent_servers(); }
