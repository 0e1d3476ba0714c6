#pragma once

namespace quoin {

/// From now on SIGINT and SIGTERM only ask the run to stop. One that comes more than a second after
/// the first ends the process at once.
void catch_stop_signals();

bool stop_requested();

/// Whether the request is so old that the present step is not worth waiting for.
bool stop_is_overdue();

}  // namespace quoin
