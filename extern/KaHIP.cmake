# Defines the target KaHIP::kahip if there is a KaHIP to link: under KAHIP_ROOT if that is given,
# else in the kahip package from PyPI. Both settings may come from the environment.
set(KAHIP_ROOT "$ENV{KAHIP_ROOT}" CACHE PATH "Your own KaHIP: a folder with include/ and lib/")
set(TERRITORY_KAHIP "$ENV{TERRITORY_KAHIP}" CACHE STRING "ON, OFF, or empty to use it if found")
set(KAHIP_NEEDS_AVX2 0)

if(NOT TERRITORY_KAHIP STREQUAL "" AND NOT TERRITORY_KAHIP)
  return()
endif()

if(KAHIP_ROOT)
  set(kahip_prefix "${KAHIP_ROOT}")
elseif(NOT CMAKE_CROSSCOMPILING AND NOT MINGW)  # the package's library is for the host, or MSVC
  find_package(Python REQUIRED COMPONENTS Interpreter)
  # Found without importing it, which would already need AVX2.
  execute_process(
    COMMAND "${Python_EXECUTABLE}" -c
            "import importlib.metadata as m; print(m.distribution('kahip').locate_file(''))"
    OUTPUT_VARIABLE kahip_prefix OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  file(TO_CMAKE_PATH "${kahip_prefix}" kahip_prefix)
endif()

if(kahip_prefix)
  find_path(kahip_include kaHIP_interface.h PATHS "${kahip_prefix}" PATH_SUFFIXES include
            NO_DEFAULT_PATH NO_CACHE)
  find_library(kahip_library kahip_static PATHS "${kahip_prefix}" PATH_SUFFIXES lib lib64
               NO_DEFAULT_PATH NO_CACHE)
endif()
if(NOT kahip_include OR NOT kahip_library)
  if(TERRITORY_KAHIP OR KAHIP_ROOT)
    message(FATAL_ERROR
      "KaHIP's kaHIP_interface.h and kahip_static are not under '${kahip_prefix}'. Run `pip install "
      "kahip==3.25`, set KAHIP_ROOT to where your own is installed, or set TERRITORY_KAHIP=OFF.")
  endif()
  message(WARNING "Building without KaHIP, which was not found. Only variant=\"paper\" needs it.")
  return()
endif()

add_library(KaHIP::kahip STATIC IMPORTED)
set_target_properties(KaHIP::kahip PROPERTIES
  IMPORTED_LOCATION "${kahip_library}" INTERFACE_INCLUDE_DIRECTORIES "${kahip_include}")
if(KAHIP_ROOT)
  find_package(OpenMP QUIET)  # a user's build may have been made with it
  if(OpenMP_CXX_FOUND)
    target_link_libraries(KaHIP::kahip INTERFACE OpenMP::OpenMP_CXX)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(KAHIP_NEEDS_AVX2 1)
endif()
