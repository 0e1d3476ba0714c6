#pragma once

namespace quoin {

/// Does what the arguments of main() ask, and reports any error. Returns the exit status.
int carry_out_command(int argc, char** argv);

}  // namespace quoin
