cmake_minimum_required(VERSION 3.21...4.1)
project(territory LANGUAGES CXX)

option(TERRITORY_TESTS "Build the C++ tests and microbenchmarks instead of the Python module" OFF)
set(TERRITORY_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)  # there are none, and Clang would need a further tool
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

# Without fused multiply-adds, scalar and vector code give the same distances.
if(MSVC)
  # 4068 and 5030 are GCC's pragmas and attributes; 4244, 4267 and 4305 are narrowing conversions.
  add_compile_options(/W3 /wd4068 /wd5030 /wd4244 /wd4267 /wd4305 /permissive- /utf-8 /bigobj
                      /fp:precise)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
else()
  add_compile_options(-Wall -Wextra -fopenmp-simd -fno-math-errno -ffp-contract=off)
endif()

if(NOT TERRITORY_TESTS)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
endif()
find_package(Threads REQUIRED)
include(extern/KaHIP.cmake)

file(GLOB phases CONFIGURE_DEPENDS
     cpp/model/*.cpp cpp/coarsen/*.cpp cpp/construct/*.cpp cpp/search/*.cpp cpp/evolve/*.cpp
     cpp/bound/*.cpp)
file(GLOB objectives CONFIGURE_DEPENDS cpp/objectives/*.cpp)
add_library(engine STATIC ${objectives} ${phases} cpp/input.cpp cpp/solve.cpp)
target_include_directories(engine PUBLIC cpp)
target_link_libraries(engine PUBLIC Threads::Threads)
# Each objective compiles the local search for itself. The rest compiles fastest as one unit.
set_target_properties(engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(${objectives} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(TARGET KaHIP::kahip)
  add_library(kaffpa STATIC cpp/kahip/kaffpa.cpp)
  target_include_directories(kaffpa PUBLIC cpp)
  target_link_libraries(kaffpa PRIVATE KaHIP::kahip Threads::Threads)
endif()
set(with_kahip TERRITORY_KAHIP=$<TARGET_EXISTS:kaffpa>)

if(TERRITORY_TESTS)
  enable_testing()
  add_subdirectory(cpp/tests)
else()
  find_package(pybind11 CONFIG REQUIRED)
  pybind11_add_module(_core NO_EXTRAS cpp/bindings.cpp)
  target_link_libraries(_core PRIVATE engine)
  target_compile_options(_core PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O1>)  # nothing in it is hot
  target_compile_definitions(_core PRIVATE ${with_kahip}
                                           TERRITORY_KAHIP_NEEDS_AVX2=${KAHIP_NEEDS_AVX2})
  install(TARGETS _core DESTINATION territory)
  # The layers below the engine have small modules of their own.
  foreach(part graphs tours)
    file(GLOB sources CONFIGURE_DEPENDS cpp/${part}/*.cpp)
    pybind11_add_module(_${part} NO_EXTRAS ${sources})
    target_include_directories(_${part} PRIVATE cpp)
    install(TARGETS _${part} DESTINATION territory)
  endforeach()
  if(TARGET kaffpa)
    pybind11_add_module(_kahip NO_EXTRAS cpp/kahip/module.cpp)
    target_link_libraries(_kahip PRIVATE kaffpa)
    # Keeps our KaHIP apart from the one in the kahip package, if a program loads both.
    target_link_options(_kahip PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
    install(TARGETS _kahip DESTINATION territory)
  endif()
endif()
