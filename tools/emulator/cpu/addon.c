// Unicorn's Cortex-M4 as a Node addon, which counts cycles. cpu.ts is its other half.
#include <node_api.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <unicorn/unicorn.h>

#define MAX_ARGUMENTS 8
#define MAX_CONTEXTS 16
#define TAKEN_BRANCH_CYCLES 2
#define XPSR_IT_BITS 0x0600fc00
#define EXCEPTION_SVC 2

// These three are in the same order as their namesakes in cpu.ts.
enum Slot { CYCLES, STOP_AT, STOP_REASON, NEXT_PC, HAS_RUN_DATA };
enum Stop { STOP_FAULT, STOP_TIME_UP, STOP_SUPERVISOR_CALL, STOP_HANDLER_RETURNED };
static const int REGISTERS[] = {
    UC_ARM_REG_R0, UC_ARM_REG_R1, UC_ARM_REG_R2,      UC_ARM_REG_R3,      UC_ARM_REG_SP,
    UC_ARM_REG_LR, UC_ARM_REG_PC, UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI, UC_ARM_REG_CONTROL,
};

// A run of instructions that ends in a branch, and its cost when it was last seen.
typedef struct {
  uint16_t bytes, cycles;
} Block;

typedef struct Cpu Cpu;

// A range of addresses whose reads and writes go to JavaScript.
typedef struct Port {
  Cpu *cpu;
  uint32_t start;
  napi_ref read, write;
  struct Port *next;
} Port;

struct Cpu {
  napi_env env;
  uc_engine *engine;
  uc_context *contexts[MAX_CONTEXTS];
  Port *ports;
  napi_ref on_watch;
  uint32_t handler_return, fall_through;
  bool is_stopped;
  double *slots;

  // Each has an entry for every halfword below `image_end`. JavaScript owns all but `blocks`.
  uint32_t image_end;
  const uint8_t *costs, *watched;
  uint32_t *entries;
  double *profile;
  Block *blocks;
};

// ---- Values

typedef struct {
  napi_value at[MAX_ARGUMENTS];
} Arguments;

static Arguments arguments_of(napi_env env, napi_callback_info info) {
  Arguments arguments;
  size_t count = MAX_ARGUMENTS;
  napi_get_cb_info(env, info, &count, arguments.at, NULL, NULL);
  return arguments;
}

static uint32_t to_number(napi_env env, napi_value value) {
  uint32_t number = 0;
  napi_get_value_uint32(env, value, &number);
  return number;
}

static napi_value from_number(napi_env env, uint32_t number) {
  napi_value value;
  napi_create_uint32(env, number, &value);
  return value;
}

static void *to_pointer(napi_env env, napi_value typed_array, size_t *length) {
  void *data = NULL;
  napi_get_typedarray_info(env, typed_array, NULL, length, &data, NULL, NULL);
  return data;
}

static Cpu *to_cpu(napi_env env, napi_value handle) {
  void *cpu = NULL;
  napi_get_value_external(env, handle, &cpu);
  return cpu;
}

// Throws if Unicorn has failed.
static napi_value checked(napi_env env, uc_err error) {
  if (error) napi_throw_error(env, NULL, uc_strerror(error));
  return NULL;
}

// ---- Unicorn's hooks

// If the function throws, the run ends at the next block and `run` throws the same.
static uint32_t call_back(Cpu *cpu, napi_ref reference, uint32_t address, uint32_t value) {
  napi_env env = cpu->env;
  napi_handle_scope scope;
  napi_value function, receiver, result;
  uint32_t number = 0;
  napi_open_handle_scope(env, &scope);
  napi_value arguments[] = {from_number(env, address), from_number(env, value)};
  napi_get_reference_value(env, reference, &function);
  napi_get_undefined(env, &receiver);
  if (napi_call_function(env, receiver, function, 2, arguments, &result) == napi_ok) {
    number = to_number(env, result);
  } else {
    cpu->slots[STOP_AT] = 0;
  }
  napi_close_handle_scope(env, scope);
  return number;
}

static uint64_t on_read(uc_engine *engine, uint64_t offset, unsigned bytes, void *data) {
  Port *port = data;
  return call_back(port->cpu, port->read, port->start + offset, 0);
}

static void on_write(uc_engine *engine, uint64_t offset, unsigned bytes, uint64_t value,
                     void *data) {
  Port *port = data;
  call_back(port->cpu, port->write, port->start + offset, value);
}

static void stop(Cpu *cpu, enum Stop reason, uint32_t next_pc) {
  cpu->slots[STOP_REASON] = reason;
  cpu->slots[NEXT_PC] = next_pc;
  cpu->is_stopped = true;
  uc_emu_stop(cpu->engine);
}

// Unicorn cannot resume between the conditional instructions that follow an IT.
static bool is_in_it_block(Cpu *cpu) {
  uint32_t xpsr = 0;
  uc_reg_read(cpu->engine, UC_ARM_REG_XPSR, &xpsr);
  return xpsr & XPSR_IT_BITS;
}

static unsigned cycles_of_block(Cpu *cpu, uint32_t index, uint32_t bytes) {
  Block *block = &cpu->blocks[index];
  if (block->bytes != bytes) {
    *block = (Block){bytes, 0};
    for (uint32_t at = index; at < index + bytes / 2; at++) block->cycles += cpu->costs[at];
  }
  return block->cycles;
}

static void on_block(uc_engine *engine, uint64_t address, uint32_t bytes, void *data) {
  Cpu *cpu = data;
  double *slots = cpu->slots;
  if (cpu->is_stopped) return;
  if (address == cpu->handler_return) return stop(cpu, STOP_HANDLER_RETURNED, address);
  if (slots[CYCLES] >= slots[STOP_AT] && !is_in_it_block(cpu)) {
    return stop(cpu, STOP_TIME_UP, address);
  }

  if (address + bytes <= cpu->image_end) {
    uint32_t index = address / 2;
    unsigned cycles = cycles_of_block(cpu, index, bytes);
    if (address != cpu->fall_through) cycles += TAKEN_BRANCH_CYCLES;
    cpu->entries[index]++;
    cpu->profile[index] += cycles;
    slots[CYCLES] += cycles;
    if (cpu->watched[index]) call_back(cpu, cpu->on_watch, address, 0);
  } else {
    // Code in RAM or Storage was never disassembled, so each halfword counts as a cycle.
    slots[CYCLES] += bytes / 2 + TAKEN_BRANCH_CYCLES;
    slots[HAS_RUN_DATA] = 1;
  }
  cpu->fall_through = address + bytes;
}

static void on_exception(uc_engine *engine, uint32_t number, void *data) {
  uint32_t pc = 0;
  uc_reg_read(engine, UC_ARM_REG_PC, &pc);
  stop(data, number == EXCEPTION_SVC ? STOP_SUPERVISOR_CALL : STOP_FAULT, pc);
}

// ---- Exports. addon.ts gives their arguments. All but `open` take its handle first.

#define METHOD(name) static napi_value name(napi_env env, napi_callback_info info)
#define UNPACK                                   \
  Arguments arguments = arguments_of(env, info); \
  Cpu *cpu = to_cpu(env, arguments.at[0])
#define NUMBER(index) to_number(env, arguments.at[index])

METHOD(cpu_open) {
  Arguments arguments = arguments_of(env, info);
  uc_engine *engine;
  uc_err error = uc_open(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS, &engine);
  if (error) return checked(env, error);

  Cpu *cpu = calloc(1, sizeof(Cpu));
  size_t halfwords;
  cpu->env = env;
  cpu->engine = engine;
  cpu->slots = to_pointer(env, arguments.at[0], NULL);
  cpu->costs = to_pointer(env, arguments.at[1], &halfwords);
  cpu->entries = to_pointer(env, arguments.at[2], NULL);
  cpu->profile = to_pointer(env, arguments.at[3], NULL);
  cpu->watched = to_pointer(env, arguments.at[4], NULL);
  napi_create_reference(env, arguments.at[5], 1, &cpu->on_watch);
  cpu->handler_return = NUMBER(6);
  cpu->image_end = 2 * halfwords;
  cpu->blocks = calloc(halfwords, sizeof(Block));

  uc_hook hook;
  uc_ctl_set_cpu_model(engine, UC_CPU_ARM_CORTEX_M4);
  // A range that ends before it starts means every address.
  uc_hook_add(engine, &hook, UC_HOOK_BLOCK, on_block, cpu, 1, 0);
  uc_hook_add(engine, &hook, UC_HOOK_INTR, on_exception, cpu, 1, 0);
  // With a list of exits, and none in it, only the hooks end a run.
  uc_ctl_exits_enable(engine);
  for (int i = 0; i < MAX_CONTEXTS; i++) uc_context_alloc(engine, &cpu->contexts[i]);

  napi_value handle;
  napi_create_external(env, cpu, NULL, NULL, &handle);
  return handle;
}

METHOD(cpu_close) {
  UNPACK;
  for (int i = 0; i < MAX_CONTEXTS; i++) uc_context_free(cpu->contexts[i]);
  uc_close(cpu->engine);
  while (cpu->ports) {
    Port *port = cpu->ports;
    cpu->ports = port->next;
    napi_delete_reference(env, port->read);
    napi_delete_reference(env, port->write);
    free(port);
  }
  napi_delete_reference(env, cpu->on_watch);
  free(cpu->blocks);
  free(cpu);
  return NULL;
}

METHOD(map_memory) {
  UNPACK;
  size_t length;
  void *bytes = to_pointer(env, arguments.at[2], &length);
  return checked(env, uc_mem_map_ptr(cpu->engine, NUMBER(1), length, NUMBER(3), bytes));
}

METHOD(protect) {
  UNPACK;
  return checked(env, uc_mem_protect(cpu->engine, NUMBER(1), NUMBER(2), NUMBER(3)));
}

METHOD(map_port) {
  UNPACK;
  Port *port = malloc(sizeof(Port));
  *port = (Port){.cpu = cpu, .start = NUMBER(1), .next = cpu->ports};
  cpu->ports = port;
  napi_create_reference(env, arguments.at[3], 1, &port->read);
  napi_create_reference(env, arguments.at[4], 1, &port->write);
  return checked(env,
                 uc_mmio_map(cpu->engine, port->start, NUMBER(2), on_read, port, on_write, port));
}

METHOD(forget_code) {
  UNPACK;
  uint64_t start = NUMBER(1), end = NUMBER(2);
  return checked(env, uc_ctl_remove_cache(cpu->engine, start, end));
}

METHOD(run) {
  UNPACK;
  uint32_t pc = NUMBER(1);
  cpu->is_stopped = false;
  cpu->slots[STOP_REASON] = STOP_FAULT;
  cpu->fall_through = pc & ~1;
  return from_number(env, uc_emu_start(cpu->engine, pc | 1, 0, 0, 0));
}

METHOD(get_register) {
  UNPACK;
  uint32_t value = 0;
  uc_reg_read(cpu->engine, REGISTERS[NUMBER(1)], &value);
  return from_number(env, value);
}

METHOD(set_register) {
  UNPACK;
  uint32_t value = NUMBER(2);
  return checked(env, uc_reg_write(cpu->engine, REGISTERS[NUMBER(1)], &value));
}

METHOD(save_context) {
  UNPACK;
  if (NUMBER(1) >= MAX_CONTEXTS) return checked(env, UC_ERR_ARG);
  return checked(env, uc_context_save(cpu->engine, cpu->contexts[NUMBER(1)]));
}

METHOD(restore_context) {
  UNPACK;
  if (NUMBER(1) >= MAX_CONTEXTS) return checked(env, UC_ERR_ARG);
  return checked(env, uc_context_restore(cpu->engine, cpu->contexts[NUMBER(1)]));
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor methods[] = {
      {.utf8name = "open", .method = cpu_open},
      {.utf8name = "close", .method = cpu_close},
      {.utf8name = "mapMemory", .method = map_memory},
      {.utf8name = "protect", .method = protect},
      {.utf8name = "mapPort", .method = map_port},
      {.utf8name = "forgetCode", .method = forget_code},
      {.utf8name = "run", .method = run},
      {.utf8name = "getRegister", .method = get_register},
      {.utf8name = "setRegister", .method = set_register},
      {.utf8name = "saveContext", .method = save_context},
      {.utf8name = "restoreContext", .method = restore_context},
  };
  napi_define_properties(env, exports, sizeof(methods) / sizeof(*methods), methods);
  return exports;
}
