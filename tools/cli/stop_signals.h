#pragma once

namespace quoin {

/// From now on SIGINT and SIGTERM only ask the run to stop. One that comes more than a second after
/// the first ends the process at once, for a user who will not wait for a long step.
void catch_stop_signals();

bool stop_requested();

}  // namespace quoin
