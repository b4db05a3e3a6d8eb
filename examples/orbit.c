/* A tone circles the listener in a room. The two ears go to standard output as 32-bit floats:
 *
 *     cc orbit.c $(pkg-config --cflags --libs tragus) -o orbit
 *     ./orbit | play -t f32 -r 48000 -c 2 -
 */
#include <stdio.h>
#include <tragus.h>

enum { RATE_HZ = 48000, BLOCK = 64, BLOCKS = 3000 };

int main(void)
{
    const tragus_config config = {.parts = TRAGUS_DIRECT | TRAGUS_ROOM,
                                  .format = {RATE_HZ, .source_count = 1, .block_frames = BLOCK}};
    tragus_status status = TRAGUS_OK;
    tragus *scene = tragus_new(&config, &status);
    if (!scene) {
        fprintf(stderr, "%s\n", tragus_strerror(status));
        return 1;
    }
    tragus_open_head(scene, "kemar");
    tragus_set_room_size(scene, (const double[]){8.0, 6.0, 3.0});

    for (int block = 0; block < BLOCKS; block++) {
        tragus_set_aed(scene, 0, 0.125 * block, 0.0, 1.5);

        /* A live program calls tragus_poll instead, and not from its audio thread. */
        if (tragus_wait(scene) != TRAGUS_OK) {
            fprintf(stderr, "%s\n", tragus_last_error(scene));
            tragus_free(scene);
            return 1;
        }
        float tone[BLOCK];
        float left[BLOCK];
        float right[BLOCK];
        for (int n = 0; n < BLOCK; n++) /* a sawtooth of 187.5 Hz */
            tone[n] = (float)((block * BLOCK + n) % 256 - 128) / 1024.0F;
        tragus_process(scene, (const float *[]){tone}, (float *[]){left, right}, BLOCK);
        for (int n = 0; n < BLOCK; n++)
            fwrite((const float[]){left[n], right[n]}, sizeof(float), 2, stdout);
    }
    tragus_free(scene);
    return 0;
}
