job "shop" {
  datacenters = ["dc1"]

  group "web" {
    count = 3

    task "server" {
      driver       = "docker"
      kill_timeout = "20s"

      config {
        image = "nginx:1.27"
      }
    }
  }
}
