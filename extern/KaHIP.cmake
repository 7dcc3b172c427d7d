# Defines the target KaHIP::kahip, from KAHIP_ROOT if given, else from the kahip package on PyPI.
set(KAHIP_ROOT "$ENV{KAHIP_ROOT}" CACHE PATH "Your own KaHIP: a folder with include/ and lib/")

if(KAHIP_ROOT)
  set(kahip_prefix "${KAHIP_ROOT}")
  set(KAHIP_NEEDS_AVX2 0)
else()
  # Found without importing it, which would already need AVX2.
  execute_process(
    COMMAND "${Python_EXECUTABLE}" -c
            "import importlib.metadata as m; print(m.distribution('kahip').locate_file(''))"
    OUTPUT_VARIABLE kahip_prefix OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  set(KAHIP_NEEDS_AVX2 1)
endif()

find_path(kahip_include kaHIP_interface.h PATHS "${kahip_prefix}" PATH_SUFFIXES include
          NO_DEFAULT_PATH NO_CACHE)
find_library(kahip_library kahip_static PATHS "${kahip_prefix}" PATH_SUFFIXES lib lib64
             NO_DEFAULT_PATH NO_CACHE)
if(NOT kahip_include OR NOT kahip_library)
  message(FATAL_ERROR
    "KaHIP's kaHIP_interface.h and libkahip_static.a are not under '${kahip_prefix}'. Run "
    "`pip install kahip==3.25`, or build KaHIP yourself and set KAHIP_ROOT to where it is installed.")
endif()

add_library(KaHIP::kahip STATIC IMPORTED)
set_target_properties(KaHIP::kahip PROPERTIES
  IMPORTED_LOCATION "${kahip_library}" INTERFACE_INCLUDE_DIRECTORIES "${kahip_include}")
if(KAHIP_ROOT)
  find_package(OpenMP QUIET)  # a user's build may have been made with it
  if(OpenMP_CXX_FOUND)
    target_link_libraries(KaHIP::kahip INTERFACE OpenMP::OpenMP_CXX)
  endif()
endif()
