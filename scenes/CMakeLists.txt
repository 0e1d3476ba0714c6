find_package(yaml-cpp REQUIRED GLOBAL)

quoin_library(scenes PUBLIC quoin_solvers yaml-cpp)
