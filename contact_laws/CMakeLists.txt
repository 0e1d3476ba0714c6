find_package(Eigen3 3.4 REQUIRED NO_MODULE GLOBAL)
find_package(fmt REQUIRED GLOBAL)

quoin_library(contact_laws PUBLIC Eigen3::Eigen fmt::fmt)
# Vectors of three are quicker number by number: a pair that is read just after its halves were
# written stalls the processor.
target_compile_definitions(quoin_contact_laws PUBLIC EIGEN_UNALIGNED_VECTORIZE=0)
