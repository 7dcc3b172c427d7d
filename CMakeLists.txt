cmake_minimum_required(VERSION 3.21...4.1)
project(territory LANGUAGES CXX)

option(TERRITORY_TESTS "Build the C++ tests and microbenchmarks instead of the Python module" OFF)
set(TERRITORY_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(TERRITORY_SANITIZE)
  add_compile_options(-fsanitize=${TERRITORY_SANITIZE} -fno-sanitize-recover=all -O1 -g1
                      -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${TERRITORY_SANITIZE})
endif()

if(TERRITORY_TESTS)
  find_package(Python REQUIRED COMPONENTS Interpreter)
else()
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
endif()
find_package(Threads REQUIRED)
include(extern/KaHIP.cmake)

file(GLOB phases CONFIGURE_DEPENDS
     cpp/model/*.cpp cpp/coarsen/*.cpp cpp/construct/*.cpp cpp/search/*.cpp cpp/evolve/*.cpp)
file(GLOB objectives CONFIGURE_DEPENDS cpp/objectives/*.cpp)
add_library(engine STATIC ${objectives} ${phases} cpp/input.cpp cpp/solve.cpp)
target_include_directories(engine PUBLIC cpp)
target_link_libraries(engine PUBLIC KaHIP::kahip Threads::Threads)
# Without fused multiply-adds, scalar and vector code give the same distances.
target_compile_options(engine PUBLIC -Wall -Wextra -fopenmp-simd -fno-math-errno -ffp-contract=off)
# Each objective compiles the local search for itself. The rest compiles fastest as one unit.
set_target_properties(engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(${objectives} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(TERRITORY_TESTS)
  enable_testing()
  add_subdirectory(cpp/tests)
else()
  find_package(pybind11 CONFIG REQUIRED)
  pybind11_add_module(_core NO_EXTRAS cpp/bindings.cpp)
  target_link_libraries(_core PRIVATE engine)
  target_compile_options(_core PRIVATE -O1)  # nothing in it is hot
  # Keeps our KaHIP apart from the one in the kahip package, if a program loads both.
  target_link_options(_core PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
  pybind11_add_module(_cpu NO_EXTRAS cpp/cpu_check.cpp)
  target_compile_definitions(_cpu PRIVATE KAHIP_NEEDS_AVX2=${KAHIP_NEEDS_AVX2})
  install(TARGETS _core _cpu DESTINATION territory)
endif()
