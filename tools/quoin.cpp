#include "tools/cli/command_line.h"

int main(int argc, char** argv) { return quoin::carry_out_command(argc, argv); }
