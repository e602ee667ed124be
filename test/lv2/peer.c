// The other side of the comparison with sratom: forges atoms with the LV2 headers, and converts with the library.
//
// It answers each line of standard input with one line. Fields are hexadecimal bytes, or "-" for none.
//
//   map URI                                 the URID, in decimal
//   table                                   every URI mapped, in order
//   forge NAME                              the sample atom of that name, which is plain text
//   write BASE SUBJECT PREDICATE ATOM       Turtle; "pretty" does the same with pretty numbers
//   read BASE SUBJECT PREDICATE TURTLE      an atom; "describe" does the same with the subject as an object

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/units/units.h>
#include <sratom/sratom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define EG "http://example.org/"
#define TEXT(text) text, sizeof(text) - 1
#define SAMPLE(text) else if (strcmp(name, text) == 0)

static char** uris;
static uint32_t count;

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri) {
  for (uint32_t index = 0; index < count; index++) {
    if (strcmp(uris[index], uri) == 0) return index + 1;
  }
  uris = realloc(uris, (count + 1) * sizeof *uris);
  uris[count] = strdup(uri);
  return ++count;
}

static const char* unmap_uri(LV2_URID_Unmap_Handle handle, LV2_URID urid) {
  return urid > 0 && urid <= count ? uris[urid - 1] : NULL;
}

static LV2_URID_Map map = {NULL, map_uri};
static LV2_URID_Unmap unmap = {NULL, unmap_uri};

static LV2_URID id(const char* uri) { return map_uri(NULL, uri); }

/** The next field of the line, decoded and followed by a NUL. It is never freed. */
static char* field(void) {
  const char* hex = strtok(NULL, " \n");
  if (!hex || *hex == '-') return NULL;
  size_t size = strlen(hex) / 2;
  char* bytes = calloc(size + 8, 1);
  for (size_t at = 0; at < size; at++) bytes[at] = strtol((char[]){hex[2 * at], hex[2 * at + 1], 0}, NULL, 16);
  return bytes;
}

static void print_hex(const void* bytes, size_t size) {
  for (size_t at = 0; at < size; at++) printf("%02x", ((const uint8_t*)bytes)[at]);
}

static void forge_bytes(LV2_Atom_Forge* forge, LV2_URID type, const char* bytes, uint32_t size) {
  lv2_atom_forge_atom(forge, size, type);
  lv2_atom_forge_write(forge, bytes, size);
}

static void forge_properties(LV2_Atom_Forge* forge) {
  lv2_atom_forge_key(forge, id(EG "a"));
  lv2_atom_forge_int(forge, 1);
  lv2_atom_forge_key(forge, id(EG "b"));
  lv2_atom_forge_string(forge, TEXT("two"));
}

static void forge_sample(LV2_Atom_Forge* forge, const char* name) {
  LV2_Atom_Forge_Frame outer, inner;
  if (!name) exit(2);
  SAMPLE("null") lv2_atom_forge_atom(forge, 0, 0);
  SAMPLE("int") lv2_atom_forge_int(forge, INT32_MIN);
  SAMPLE("long") lv2_atom_forge_long(forge, INT64_MAX);
  SAMPLE("float") lv2_atom_forge_float(forge, -1.5f);
  SAMPLE("double") lv2_atom_forge_double(forge, 1024.125);
  SAMPLE("bool") lv2_atom_forge_bool(forge, true);
  SAMPLE("string") lv2_atom_forge_string(forge, TEXT("a \"tortue\"\n\xC3\xA9\xF0\x9F\x90\xA2"));
  SAMPLE("empty-string") lv2_atom_forge_string(forge, TEXT(""));
  SAMPLE("tagged") lv2_atom_forge_literal(forge, TEXT("bonjour"), 0, id("http://lexvo.org/id/iso639-3/fra"));
  SAMPLE("typed") lv2_atom_forge_literal(forge, TEXT("x"), id(EG "Type"), 0);
  SAMPLE("uri") lv2_atom_forge_uri(forge, TEXT(EG "uri"));
  SAMPLE("urid") lv2_atom_forge_urid(forge, id(EG "urid"));
  SAMPLE("path") lv2_atom_forge_path(forge, TEXT("/sounds/a b.wav"));
  SAMPLE("chunk") forge_bytes(forge, forge->Chunk, TEXT("\xBE\xEF\x00\xDE\xAD"));
  SAMPLE("midi") forge_bytes(forge, id(LV2_MIDI__MidiEvent), TEXT("\x90\x1A\x01"));
  SAMPLE("unknown") forge_bytes(forge, id(EG "Blob"), TEXT("\x01\x02\x03\x04\x05"));
  SAMPLE("ints") lv2_atom_forge_vector(forge, 4, forge->Int, 3, (int32_t[]){1, -2, 3});
  SAMPLE("doubles") lv2_atom_forge_vector(forge, 8, forge->Double, 2, (double[]){0.5, -2});
  SAMPLE("bools") lv2_atom_forge_vector(forge, 4, forge->Bool, 2, (int32_t[]){1, 0});
  SAMPLE("sound") {
    LV2_Atom_Forge_Ref sound = lv2_atom_forge_vector(forge, 4, forge->Float, 3, (float[]){0, 0.5f, -1});
    lv2_atom_forge_deref(forge, sound)->type = id(LV2_ATOM__Sound);
  }
  SAMPLE("property") {
    lv2_atom_forge_push(forge, &outer, lv2_atom_forge_atom(forge, 0, forge->Property));
    lv2_atom_forge_property_head(forge, id(EG "a"), 0);
    lv2_atom_forge_int(forge, 1);
  }
  SAMPLE("empty-tuple") lv2_atom_forge_tuple(forge, &outer);
  SAMPLE("tuple") {
    lv2_atom_forge_tuple(forge, &outer);
    lv2_atom_forge_string(forge, TEXT("one"));
    lv2_atom_forge_tuple(forge, &inner);
    lv2_atom_forge_float(forge, 2);
    lv2_atom_forge_pop(forge, &inner);
    lv2_atom_forge_object(forge, &inner, 0, id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("object") {
    lv2_atom_forge_object(forge, &outer, 0, id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("named") {
    lv2_atom_forge_object(forge, &outer, id(EG "it"), id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("resource") {
    lv2_atom_forge_resource(forge, &outer, id(EG "it"), id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("blank") {
    lv2_atom_forge_blank(forge, &outer, 7, id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("frames") {
    lv2_atom_forge_sequence_head(forge, &outer, 0);
    lv2_atom_forge_frame_time(forge, 1);
    forge_bytes(forge, id(LV2_MIDI__MidiEvent), TEXT("\x90\x1A\x01"));
    lv2_atom_forge_frame_time(forge, 3);
    lv2_atom_forge_object(forge, &inner, 0, id(EG "Thing"));
    forge_properties(forge);
  }
  SAMPLE("unit-frames") {
    lv2_atom_forge_sequence_head(forge, &outer, id(LV2_UNITS__frame));
    lv2_atom_forge_frame_time(forge, 1);
    lv2_atom_forge_int(forge, 1);
  }
  SAMPLE("beat-time") {
    lv2_atom_forge_sequence_head(forge, &outer, id(LV2_ATOM__beatTime));
    lv2_atom_forge_beat_time(forge, 1.5);
    lv2_atom_forge_int(forge, 1);
  }
  SAMPLE("beats") {
    lv2_atom_forge_sequence_head(forge, &outer, id(LV2_UNITS__beat));
    lv2_atom_forge_beat_time(forge, 1.5);
    lv2_atom_forge_int(forge, 1);
  }
  else exit(2);
}

static void convert(const char* command) {
  const char* base = field();
  const char* names[] = {NULL, NULL};
  SerdNode nodes[2];
  for (int index = 0; index < 2; index++) {
    names[index] = field();
    nodes[index] = serd_node_from_string(SERD_URI, (const uint8_t*)names[index]);
  }
  const SerdNode* subject = names[0] ? &nodes[0] : NULL;
  const SerdNode* predicate = names[1] ? &nodes[1] : NULL;
  const char* input = field();
  Sratom* sratom = sratom_new(&map);
  sratom_set_pretty_numbers(sratom, strcmp(command, "pretty") == 0);
  if (strcmp(command, "describe") == 0) sratom_set_object_mode(sratom, SRATOM_OBJECT_MODE_BLANK_SUBJECT);
  if (strcmp(command, "write") == 0 || strcmp(command, "pretty") == 0) {
    const LV2_Atom* atom = (const LV2_Atom*)input;
    const char* turtle = sratom_to_turtle(sratom, &unmap, base, subject, predicate, atom->type, atom->size, atom + 1);
    if (turtle) print_hex(turtle, strlen(turtle));
  } else {
    const LV2_Atom* atom = sratom_from_turtle(sratom, base, subject, predicate, input);
    if (atom) print_hex(atom, lv2_atom_total_size(atom));
  }
  sratom_free(sratom);
}

int main(void) {
  char* line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, stdin) > 0) {
    const char* command = strtok(line, " \n");
    if (strcmp(command, "map") == 0) {
      printf("%u", id(field()));
    } else if (strcmp(command, "table") == 0) {
      for (uint32_t index = 0; index < count; index++) {
        if (index > 0) putchar(' ');
        print_hex(uris[index], strlen(uris[index]));
      }
    } else if (strcmp(command, "forge") == 0) {
      uint64_t buffer[128] = {0};
      LV2_Atom_Forge forge;
      lv2_atom_forge_init(&forge, &map);
      lv2_atom_forge_set_buffer(&forge, (uint8_t*)buffer, sizeof buffer);
      forge_sample(&forge, strtok(NULL, " \n"));
      print_hex(buffer, forge.offset);
    } else {
      convert(command);
    }
    putchar('\n');
    fflush(stdout);
  }
  return 0;
}
