/* A plugin in C: Newton's law of cooling. Build it with `cc -shared -fPIC cooling.c -o cooling.so -lm`.
 *
 * It includes a frozen copy of the first header, so the tests that load it fail if the ABI ever breaks.
 * Never update bancada-v1.h.
 */

#include <math.h>
#include <string.h>

#include "bancada-v1.h"

static const char MANIFEST[] =
    "{\"name\": \"cooling\", \"title\": \"A body that cools\", \"models\": [{"
    "  \"name\": \"newton\", \"summary\": \"Newton's law of cooling\","
    "  \"parameters\": ["
    "    {\"key\": \"time_constant\", \"type\": \"number\", \"unit\": \"s\", \"default\": 100, \"min\": 1, \"max\": 1e4},"
    "    {\"key\": \"start\", \"type\": \"number\", \"unit\": \"degC\", \"default\": 90, \"min\": 0, \"max\": 500},"
    "    {\"key\": \"room\", \"type\": \"number\", \"unit\": \"degC\", \"default\": 20, \"min\": -50, \"max\": 60}],"
    "  \"presets\": [{\"name\": \"flask\", \"set\": {\"time_constant\": 5000}}],"
    "  \"scalars\": [{\"key\": \"half_life\", \"unit\": \"s\"}],"
    "  \"tables\": [{\"key\": \"history\", \"columns\": ["
    "    {\"key\": \"time\", \"unit\": \"s\"}, {\"key\": \"temperature\", \"unit\": \"degC\"}]}]}]}";

enum { TIME_CONSTANT, START, ROOM };
enum { ROWS = 601 };

static int32_t describe(const BancadaHost *host) {
    host->manifest(host->state, (BancadaText){MANIFEST, strlen(MANIFEST)});
    return BANCADA_STATUS_OK;
}

static int32_t run(const BancadaRequest *request, const BancadaHost *host) {
    const BancadaNumbers *parameters = request->parameters.data;
    const double time_constant = parameters[TIME_CONSTANT].data[0];
    const double start = parameters[START].data[0], room = parameters[ROOM].data[0];
    if (start < room) {
        static const char WARNING[] = "it starts below the room, so it warms";
        host->message(host->state, BANCADA_MESSAGE_WARNING, (BancadaText){WARNING, strlen(WARNING)});
    }

    const double half_life = time_constant * log(2.0);
    host->scalars(host->state, (BancadaNumbers){&half_life, 1});
    if (request->flags & BANCADA_SCALARS_ONLY) {
        return BANCADA_STATUS_OK;
    }

    double time[ROWS], temperature[ROWS];
    for (int row = 0; row < ROWS; row++) {
        if (host->progress(host->state, (double)row / ROWS)) {
            return BANCADA_STATUS_CANCELLED;
        }
        time[row] = row;
        temperature[row] = room + (start - room) * exp(-time[row] / time_constant);
    }
    host->column(host->state, 0, 0, (BancadaNumbers){time, ROWS});
    host->column(host->state, 0, 1, (BancadaNumbers){temperature, ROWS});
    return BANCADA_STATUS_OK;
}

const BancadaPlugin *bancada_plugin(void) {
    static const BancadaPlugin plugin = {BANCADA_VERSION, sizeof(BancadaPlugin), describe, run};
    return &plugin;
}
