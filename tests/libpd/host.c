/* libpd-host TABLES FOLDER COUNT: plays FOLDER/play.pd on COUNT threads, each of which makes and
 * frees instances of libpd, and then in the main instance. It prints what came out. */
#include <dirent.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <tragus_pd.h>
#include <z_libpd.h>

enum { BLOCK = 64, MOST_THREADS = 8, LIVES = 3 };

static const char *folder;

/* Making an instance or a patch touches state that Pd shares between its instances. */
static pthread_mutex_t setting_up = PTHREAD_MUTEX_INITIALIZER;

static void print(const char *text)
{
    fputs(text, stderr);
}

static void *open_patch(void)
{
    libpd_set_printhook(print);
    libpd_init_audio(1, 2, 48000);
    void *patch = libpd_openfile("play.pd", folder);
    libpd_start_message(1);
    libpd_add_float(1.0F);
    libpd_finish_message("pd", "dsp");
    return patch;
}

static void play_a_click(void)
{
    double energies[2] = {0};
    for (int block = 0; block < 100; block++) {
        const float in[BLOCK] = {block == 1 ? 1.0F : 0.0F};
        float out[BLOCK][2];
        libpd_process_float(1, in, &out[0][0]);
        for (int n = 0; n < 2 * BLOCK; n++)
            energies[n % 2] += (double)(out[n / 2][n % 2] * out[n / 2][n % 2]);
    }
    printf("\"left\": %.6g, \"right\": %.6g\n", energies[0], energies[1]);
}

/* Each instance goes while its patch is open, and a file is still to be saved. */
static void *come_and_go(void *number)
{
    for (int life = 0; life < LIVES; life++) {
        pthread_mutex_lock(&setting_up);
        t_pdinstance *instance = libpd_new_instance();
        libpd_set_instance(instance);
        open_patch();
        pthread_mutex_unlock(&setting_up);
        play_a_click();
        libpd_float("save", (float)(*(const int *)number * LIVES + life));
        pthread_mutex_lock(&setting_up);
        libpd_free_instance(instance);
        pthread_mutex_unlock(&setting_up);
    }
    return NULL;
}

static int thread_count(void)
{
    DIR *tasks = opendir("/proc/self/task");
    int count = 0;
    for (const struct dirent *entry = NULL; tasks && (entry = readdir(tasks));)
        count += entry->d_name[0] != '.';
    if (tasks)
        closedir(tasks);
    return count;
}

static void *nothing(void *result)
{
    return result;
}

int main(int count, char **words)
{
    const int thread_total = count == 4 ? (int)strtol(words[3], NULL, 10) : -1;
    if (thread_total < 0 || thread_total > MOST_THREADS)
        return 2;
    folder = words[2];
    pthread_t threads[MOST_THREADS];
    /* A sanitizer starts a thread of its own along with the first. */
    pthread_create(threads, NULL, nothing, NULL);
    pthread_join(threads[0], NULL);
    libpd_init();
    const int threads_before = thread_count();
    tragus_setup_tables(words[1]);
    tragus_setup();
    tragus_setup();

    int numbers[MOST_THREADS];
    for (int i = 0; i < thread_total; i++) {
        numbers[i] = i;
        pthread_create(&threads[i], NULL, come_and_go, &numbers[i]);
    }
    for (int i = 0; i < thread_total; i++)
        pthread_join(threads[i], NULL);
    tragus_shutdown();

    tragus_setup();
    void *patch = open_patch();
    play_a_click();
    libpd_closefile(patch);
    tragus_shutdown();
    printf("threads left: %d\n", thread_count() - threads_before);
    return 0;
}
